import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Failure } from "../../domain/failure.ts";
import type { FetchState, ServerRecord } from "../../domain/server.ts";
import { smartIn } from "../../remote/documents.ts";
import { FetchError, failureIn } from "../../remote/errors.ts";
import type { Exchange, Remote, Target } from "../../remote/remote.ts";
import { DocumentError } from "../../statement/errors.ts";
import { unreadSmart } from "../../statement/smart.ts";
import type { FleetSettings } from "../settings.ts";
import { askForSmart } from "./ask-for-smart.ts";
import type { Comparisons } from "./comparisons.ts";
import { type Documents, originalOf } from "./documents.ts";
import { digestOf } from "./parsing/digest.ts";
import {
  PARSER_VERSION,
  type ParsedDocument,
  type ParseInput,
  smartHashOf,
} from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";

export interface AttemptParts {
  readonly remote: Remote;
  readonly documents: Documents;
  readonly comparisons: Pick<Comparisons, "classify">;
  readonly settings: Pick<FleetSettings, "cacheTtl" | "documentLimits" | "maxStatementBytes">;
  readonly parser: Parser;
}

/** One try at reading a server's statement. */
export interface Attempt
  extends Partial<Exchange>,
    Pick<FetchState, "etag" | "digest" | "negotiation" | "smartAskedAt" | "smartMissed"> {
  readonly error?: Failure;
  /** Absent if the statement is as it was. */
  readonly parsed?: ParsedDocument;
}

export async function attemptUrl(
  { remote, documents, settings, parser }: AttemptParts,
  server: ServerRecord,
  target: Target,
  force: boolean,
): Promise<Attempt> {
  const { summary, fetch } = server.state;
  const { baseUrl } = target;
  const isCurrent = summary?.parserVersion === PARSER_VERSION;
  const stored = () => summary && documents.open({ serverKey: server.key, id: summary.documentId });
  const parse = (body: Uint8Array, smart: ParseInput["smart"]) =>
    parser.parse({
      body,
      smart,
      baseUrl,
      previous: summary,
      exact: force,
      limits: settings.documentLimits,
    });

  const asking = askForSmart(remote, target, server.state, settings.cacheTtl, force);
  /** Whether the last SMART document stays, should this answer turn out to be something else. */
  const mayKeep = (answer?: Uint8Array) => answer && summary?.smartHash && !force;

  async function read(body: Uint8Array): Promise<Pick<Attempt, "parsed" | "digest">> {
    const { body: smartBody, problem, keepsLast } = await asking;
    const digest = digestOf(body, problem ? Buffer.from(problem) : smartBody);
    if (!keepsLast && isCurrent && !force && digest === fetch.digest) return { digest };
    if (keepsLast || (mayKeep(smartBody) && !smartIn(smartBody, baseUrl)))
      return { parsed: await parse(body, (await stored())?.smart) };
    return { digest, parsed: await parse(body, problem ? unreadSmart(problem) : smartBody) };
  }

  /** For a statement that the server says is as it was. */
  async function readSmartAlone(): Promise<Pick<Attempt, "parsed" | "digest">> {
    const { body, problem, keepsLast } = await asking;
    const smart = problem ? unreadSmart(problem) : smartIn(body, baseUrl);
    const isSame = smartHashOf(smart) === summary?.smartHash && problem === summary?.smartProblem;
    const document = keepsLast || isSame || (mayKeep(body) && !smart) ? undefined : await stored();
    if (!document) return { digest: fetch.digest };
    return { parsed: await parse((await originalOf(document)).body, smart) };
  }

  try {
    const metadata = await remote.fetchMetadata(target, {
      read,
      etag: isCurrent ? fetch.etag : undefined,
      negotiation: fetch.negotiation,
      force,
    });
    const { latencyMs, certificateExpiresAt, ageSeconds, negotiation } = metadata;
    const { askedAt: smartAskedAt, missed: smartMissed } = await asking;
    const exchange = {
      latencyMs,
      certificateExpiresAt,
      ageSeconds,
      negotiation,
      smartAskedAt,
      smartMissed,
    };
    return metadata.modified
      ? { etag: metadata.etag, ...exchange, ...metadata.value }
      : { ...exchange, etag: fetch.etag, ...(await readSmartAlone()) };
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
  return failureIn(error);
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
