import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Failure } from "../../domain/failure.ts";
import type { FetchState, ServerRecord } from "../../domain/server.ts";
import { FetchError } from "../../remote/errors.ts";
import type { Exchange, Remote, Target } from "../../remote/remote.ts";
import { DocumentError } from "../../statement/errors.ts";
import type { SmartConfiguration } from "../../statement/model.ts";
import type { FleetSettings } from "../settings.ts";
import { PARSER_VERSION, type ParsedDocument, smartHashOf } from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";
import type { Statements } from "./statements.ts";

export interface AttemptParts {
  readonly remote: Remote;
  readonly statements: Statements;
  readonly settings: Pick<FleetSettings, "cacheTtl" | "documentLimits" | "maxStatementBytes">;
  readonly parser: Parser;
}

/** One try at reading a server's statement. */
export interface Attempt
  extends Partial<Exchange>,
    Pick<FetchState, "etag" | "negotiation" | "smartAskedAt"> {
  readonly error?: Failure;
  /** Absent if the statement is as it was. */
  readonly parsed?: ParsedDocument;
}

export async function attemptUrl(
  { remote, statements, settings, parser }: AttemptParts,
  server: ServerRecord,
  target: Target,
  force: boolean,
): Promise<Attempt> {
  const { summary, fetch } = server.state;
  const stored = () =>
    summary && statements.original({ serverKey: server.key, id: summary.documentId });
  const parse = (body: Uint8Array, smart: SmartConfiguration | undefined) =>
    parser.parse({
      body,
      smart,
      baseUrl: target.baseUrl,
      previous: summary,
      exact: force,
      limits: settings.documentLimits,
    });

  // A server with no SMART document may be slow to say so: ask it only once in a while.
  const now = Date.now();
  const asksSmart =
    force ||
    !summary ||
    summary.smartHash ||
    now - (fetch.smartAskedAt ?? 0) > settings.cacheTtl * 1000;
  const answer = asksSmart ? remote.fetchSmart(target) : Promise.resolve(undefined);
  answer.catch(() => {});
  const smart = () =>
    answer.catch(async () => (summary?.smartHash ? (await stored())?.smart : undefined));

  try {
    const metadata = await remote.fetchMetadata(target, {
      read: async (body) => parse(body, await smart()),
      etag: summary?.parserVersion === PARSER_VERSION ? fetch.etag : undefined,
      negotiation: fetch.negotiation,
      force,
    });
    const { latencyMs, certificateExpiresAt, negotiation } = metadata;
    // After a failure, the next attempt asks again.
    const smartAskedAt = await answer.then(
      () => (asksSmart ? now : fetch.smartAskedAt),
      (error) => (error?.code === "TIMEOUT" ? now : undefined),
    );
    const exchange = { latencyMs, certificateExpiresAt, negotiation, smartAskedAt };
    if (metadata.modified) return { ...exchange, etag: metadata.etag, parsed: metadata.value };
    const current = await smart();
    const original = smartHashOf(current) === summary?.smartHash ? undefined : await stored();
    return {
      ...exchange,
      etag: fetch.etag,
      parsed: original && (await parse(original.body, current)),
    };
  } catch (error) {
    return { error: failureOf(error) };
  }
}

export async function attemptFile(
  { parser, settings }: Pick<AttemptParts, "parser" | "settings">,
  server: ServerRecord,
  path: string,
): Promise<Attempt> {
  const { maxStatementBytes, documentLimits: limits } = settings;
  try {
    const body = await readBounded(path, maxStatementBytes);
    return {
      parsed: await parser.parse({
        body,
        previous: server.state.summary,
        exact: true,
        limits,
      }),
    };
  } catch (error) {
    return { error: failureOf(error) };
  }
}

/** Rethrows anything that is not the server's or the document's fault. */
export function failureOf(error: unknown): Failure {
  if (error instanceof DocumentError) return { code: "NOT_A_STATEMENT", message: error.message };
  if (!(error instanceof FetchError)) throw error;
  return { code: error.code, message: error.message, httpStatus: error.httpStatus };
}

async function readBounded(path: string, maxBytes: number): Promise<Uint8Array> {
  const unreadable = ({ code }: NodeJS.ErrnoException): never => {
    const message = `The file ${basename(path)} cannot be read (${code}). Check that it is still there.`;
    throw new FetchError("CONNECTION", message);
  };
  if ((await stat(path).catch(unreadable)).size > maxBytes) {
    const message = `The file is larger than ${maxBytes} bytes. Raise limits.statementBytes if it is a statement.`;
    throw new FetchError("TOO_LARGE", message);
  }
  return readFile(path).catch(unreadable);
}
