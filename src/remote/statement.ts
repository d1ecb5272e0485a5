import type { Statement } from "../statement/model.ts";
import { parseStatement } from "../statement/parse.ts";
import { withSmart } from "../statement/smart.ts";
import { smartIn } from "./documents.ts";
import type { Remote, Target } from "./remote.ts";

export interface FetchedStatement {
  /** With the server's SMART document, if it has one. */
  readonly statement: Statement;
  readonly body: Uint8Array;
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
  const smart = remote.fetchSmart(target).then(
    (body) => smartIn(body, target.baseUrl),
    () => previous?.statement.smartDocument,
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
  return {
    statement: withSmart(statement, await smart),
    body,
    etag,
    negotiation,
    certificateExpiresAt,
  };
}
