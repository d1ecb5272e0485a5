import type { Registration } from "../../domain/registration.ts";

/** With its port, if that is not the usual one. A base URL is normalised, so it needs no parsing. */
export function hostIn({ baseUrl }: Registration): string | undefined {
  return baseUrl && /\/\/([^/?]*)/.exec(baseUrl)?.[1];
}
