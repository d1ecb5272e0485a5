import { normalizeBaseUrl } from "../../domain/base-url.ts";
import type { Remote, Target } from "../../remote/remote.ts";
import { type FetchedStatement, readStatement } from "../../remote/statement.ts";
import type { DocumentLimits } from "../../statement/document.ts";
import type { FleetSettings } from "../settings.ts";
import { type LoadedStatement, loadStatement } from "./statements.ts";
import { createTtlCache } from "./ttl-cache.ts";

/** The statement at a client's URL. The address guard applies, and nothing is stored. */
export type StatementAt = (url: string) => Promise<LoadedStatement>;

interface Fetched extends FetchedStatement {
  readonly loaded: LoadedStatement;
}

export function createStatementAt(
  remote: Remote,
  settings: Pick<FleetSettings, "cacheTtl" | "cacheBytes" | "checkTimeout" | "documentLimits">,
): StatementAt {
  const cache = createTtlCache<Fetched>({
    ttlMs: settings.cacheTtl * 1000,
    maxBytes: settings.cacheBytes,
    sizeOf: ({ loaded }) => loaded.size,
  });
  return async (url) => {
    const baseUrl = normalizeBaseUrl(url);
    remote.guard.checkLiteral(baseUrl);
    const target = { baseUrl, trusted: false, timeoutMs: settings.checkTimeout * 1000 };
    const fetch = (previous?: Fetched) =>
      fetchStatement(remote, target, settings.documentLimits, previous);
    return (await cache.get(baseUrl, fetch)).loaded;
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
