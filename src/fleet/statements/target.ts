import type { Registration } from "../../domain/registration.ts";
import type { NamedCredential } from "../../remote/http.ts";
import type { Target } from "../../remote/remote.ts";
import { type CheckDefaults, healthCheckOf } from "../settings.ts";

/** How to reach a server that has a base URL. */
export type TargetOf = (registration: Registration) => Target;

export function createTargetOf(
  credentials: ReadonlyMap<string, NamedCredential>,
  defaults: CheckDefaults,
): TargetOf {
  return (registration) => ({
    baseUrl: registration.baseUrl ?? "",
    trusted: registration.managedBy === "CONFIGURATION",
    timeoutMs: healthCheckOf(registration, defaults).timeoutSeconds * 1000,
    credential: credentials.get(registration.credential ?? ""),
  });
}
