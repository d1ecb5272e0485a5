import { errorOf, FetchError } from "../../remote/errors.ts";
import type { Remote } from "../../remote/remote.ts";
import type { Terminology } from "../../statement/model.ts";
import type { FleetSettings } from "../settings.ts";
import type { Server } from "../state/shape-group.ts";
import { type Freshness, requestedPauseOf } from "./freshness.ts";
import type { TargetOf } from "./target.ts";
import { createTtlCache } from "./ttl-cache.ts";

/** A server's terminology capabilities. They are fetched only when somebody asks, and never stored. */
export type TerminologyOf = (server: Server) => Promise<Terminology | undefined>;

export function createTerminologyOf(parts: {
  remote: Remote;
  targetOf: TargetOf;
  freshness: Freshness;
  settings: Pick<FleetSettings, "cacheTtl" | "cacheBytes" | "firstReadWait">;
}): TerminologyOf {
  const { remote, targetOf, freshness, settings } = parts;
  const cache = createTtlCache<Terminology | undefined>({
    ttlMs: settings.cacheTtl * 1000,
    maxBytes: settings.cacheBytes,
    sizeOf: (terminology) => JSON.stringify(terminology ?? null).length * 2,
  });
  return async (server) => {
    await freshness.pending(server);
    const { registration, state } = server;
    if (!registration.baseUrl) return undefined;
    const key = `${registration.baseUrl} ${registration.credential ?? ""}`;
    const target = targetOf(registration);
    // A query must not hang on a dead server, so this has the same short wait as a first read.
    const timeoutMs = Math.min(target.timeoutMs, settings.firstReadWait * 1000);
    return cache.get(key, async () => {
      const pause = requestedPauseOf(server);
      if (pause) throw errorOf({ ...pause, unsent: true });
      if (state.health.circuit !== "OPEN")
        return remote.fetchTerminology({ ...target, timeoutMs }, state.fetch.negotiation);
      throw new FetchError(
        "CONNECTION",
        "The server is down, so it was not asked. Try again once it has recovered.",
      );
    });
  };
}
