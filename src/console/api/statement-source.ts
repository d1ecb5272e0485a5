import type { StatementSource } from "../generated/graphql.ts";

/** Splits a reference in the URL, such as `server:ID`, `revision:ID`, `url:URL` or `file:KEY`. */
export function parseReference(reference: string): { kind: string; value: string } {
  const [, kind = "server", value = reference] =
    /^(server|revision|url|file):(.*)$/s.exec(reference) ?? [];
  return { kind, value };
}

/** Undefined while there is nothing to read, and for a URL that the user has not asked to fetch. */
export function sourceOf(
  reference: string,
  files: { get(reference: string): { text: string } | undefined },
  allowedUrls: readonly string[],
): StatementSource | undefined {
  const { kind, value } = parseReference(reference);
  if (!value) return undefined;
  if (kind === "server") return { server: value };
  if (kind === "revision") return { revision: value };
  if (kind === "url") return allowedUrls.includes(value) ? { url: value } : undefined;
  const file = files.get(reference);
  return file && { document: file.text };
}

/** A file's text is too long for a link to GraphiQL. */
export function linkable(source: StatementSource | undefined): StatementSource | undefined {
  return source?.document === undefined ? source : { document: "Paste the statement here." };
}
