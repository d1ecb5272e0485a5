import { normalizeBaseUrl } from "../../domain/base-url.ts";
import type { Remote, Target } from "../../remote/remote.ts";
import { type FetchedStatement, readStatement } from "../../remote/statement.ts";
import type { DocumentLimits } from "../../statement/document.ts";
import type { Terminology } from "../../statement/model.ts";
import type { FleetSettings } from "../settings.ts";
import { type LoadedStatement, loadStatement } from "./statements.ts";
import { createTtlCache, type TtlCache } from "./ttl-cache.ts";

/** What is fetched only when somebody asks, and is never stored. */
export interface OnDemand {
  /** The URL comes from a client, so the address guard applies. */
  statement(url: string): Promise<LoadedStatement>;
  terminology: TtlCache<Terminology | undefined>["get"];
}

interface Fetched extends FetchedStatement {
  readonly loaded: LoadedStatement;
}

export function createOnDemand(remote: Remote, settings: FleetSettings): OnDemand {
  const bounds = { ttlMs: settings.cacheTtl * 1000, maxBytes: settings.cacheBytes };
  const statements = createTtlCache<Fetched>({ ...bounds, sizeOf: ({ loaded }) => loaded.size });
  const terminologies = createTtlCache<Terminology | undefined>({
    ...bounds,
    sizeOf: (terminology) => JSON.stringify(terminology ?? null).length * 2,
  });
  return {
    async statement(url) {
      const baseUrl = normalizeBaseUrl(url);
      remote.guard.checkLiteral(baseUrl);
      const target = { baseUrl, trusted: false, timeoutMs: settings.checkTimeout * 1000 };
      const fetch = (previous?: Fetched) =>
        fetchStatement(remote, target, settings.documentLimits, previous);
      return (await statements.get(baseUrl, fetch)).loaded;
    },
    terminology: terminologies.get,
  };
}

async function fetchStatement(
  remote: Remote,
  target: Target,
  limits: DocumentLimits,
  previous?: Fetched,
): Promise<Fetched> {
  const fetched = await readStatement(remote, target, { limits, previous });
  const { body, statement } = fetched;
  const source = { body, smart: statement.smartDocument, baseUrl: target.baseUrl };
  return { ...fetched, loaded: loadStatement(source, limits, statement) };
}
