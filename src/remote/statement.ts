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
  /** The SMART document is kept from before a 404 or 410. */
  readonly smartMissed?: boolean;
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
  const asking = smartOf(remote, target, previous);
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
  const { smart, smartMissed } = await asking;
  return {
    statement: withSmart(statement, smart),
    body,
    smart,
    smartMissed,
    etag,
    negotiation,
    certificateExpiresAt,
  };
}

function smartOf(
  remote: Remote,
  target: Target,
  previous?: FetchedStatement,
): Promise<Pick<FetchedStatement, "smart" | "smartMissed">> {
  const { smart, smartMissed } = previous ?? {};
  return remote.fetchSmart(target).then(
    (body) => {
      const read = smartIn(body, target.baseUrl);
      if (read || !smart || smart.problem) return { smart: read };
      // Only a repeated 404 or 410 means that the document is gone.
      if (body) return { smart };
      return smartMissed ? {} : { smart, smartMissed: true };
    },
    (error) => (previous ? { smart, smartMissed } : { smart: unreadSmart(smartProblemOf(error)) }),
  );
}
