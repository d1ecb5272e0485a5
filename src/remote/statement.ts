import type { SmartConfiguration, Statement } from "../statement/model.ts";
import { parseStatement } from "../statement/parse.ts";
import { unreadSmart, withSmart } from "../statement/smart.ts";
import { smartIn, smartProblemOf } from "./documents.ts";
import type { Remote, Target } from "./remote.ts";

export interface FetchedStatement {
  /** With the server's SMART document, if it has one. */
  readonly statement: Statement;
  readonly body: Uint8Array;
  /** As it was read, or with the problem that kept it from being read. */
  readonly smart?: SmartConfiguration;
  readonly etag?: string;
  readonly negotiation: number;
  /** In epoch milliseconds. */
  readonly certificateExpiresAt?: number;
}

interface Options {
  readonly parse?: (body: Uint8Array) => Statement | Promise<Statement>;
  readonly previous?: FetchedStatement;
}

/** Asks for the statement and the SMART document at once. Only the statement can fail the read. */
export async function readStatement(
  remote: Remote,
  target: Target,
  { parse = parseStatement, previous }: Options = {},
): Promise<FetchedStatement> {
  const asking = remote.fetchSmart(target).then(
    (body) => smartIn(body, target.baseUrl),
    (error) => (previous ? previous.smart : unreadSmart(smartProblemOf(error))),
  );
  const metadata = await remote.fetchMetadata(target, {
    read: parse,
    etag: previous?.etag,
    negotiation: previous?.negotiation,
  });
  // Only a request with the previous tag can be answered "not modified".
  const { statement, body, etag } = metadata.modified
    ? { ...metadata, statement: metadata.value }
    : (previous as FetchedStatement);
  const { negotiation, certificateExpiresAt } = metadata;
  const smart = await asking;
  return {
    statement: withSmart(statement, smart),
    body,
    smart,
    etag,
    negotiation,
    certificateExpiresAt,
  };
}
