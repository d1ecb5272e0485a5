import { normalizeBaseUrl } from "../../domain/base-url.ts";
import type { Remote, Target } from "../../remote/remote.ts";
import { type FetchedStatement, readStatement } from "../../remote/statement.ts";
import type { DocumentLimits } from "../../statement/document.ts";
import type { FleetSettings } from "../settings.ts";
import type { Parser } from "./parsing/parser.ts";
import { type LoadedStatement, loadStatement } from "./statements.ts";
import { createTtlCache } from "./ttl-cache.ts";

/** The statement at a client's URL. The address guard applies, and nothing is stored. */
export type StatementAt = (url: string) => Promise<LoadedStatement>;

interface Fetched extends FetchedStatement {
  readonly loaded: LoadedStatement;
}

export function createStatementAt(
  remote: Remote,
  parser: Pick<Parser, "read">,
  settings: Pick<FleetSettings, "cacheTtl" | "cacheBytes" | "checkTimeout" | "documentLimits">,
): StatementAt {
  const cache = createTtlCache<Fetched>({
    ttlMs: settings.cacheTtl * 1000,
    maxBytes: settings.cacheBytes,
    sizeOf: ({ body }) => body.length * 3 + 2000,
  });
  return async (url) => {
    const baseUrl = normalizeBaseUrl(url);
    remote.guard.checkLiteral(baseUrl);
    const target = { baseUrl, trusted: false, timeoutMs: settings.checkTimeout * 1000 };
    const fetch = (previous?: Fetched) =>
      fetchStatement(remote, parser, target, settings.documentLimits, previous);
    return (await cache.get(baseUrl, fetch)).loaded;
  };
}

async function fetchStatement(
  remote: Remote,
  parser: Pick<Parser, "read">,
  target: Target,
  limits: DocumentLimits,
  previous?: Fetched,
): Promise<Fetched> {
  const parse = (body: Uint8Array) => parser.read(body, limits);
  const fetched = await readStatement(remote, target, { parse, previous });
  const { body, smart, statement } = fetched;
  const source = { body, smart, baseUrl: target.baseUrl };
  return { ...fetched, loaded: loadStatement(source, limits, statement) };
}
