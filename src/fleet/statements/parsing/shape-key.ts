/**
 * Tenants of one product mostly send the very same bytes for their list of resources, which is
 * nearly all of a statement. Once one of them has been parsed, the others need only the rest read.
 */

import { fingerprint } from "../../../domain/fingerprint.ts";
import type { DocumentLimits } from "../../../statement/document.ts";
import { DocumentError } from "../../../statement/errors.ts";
import type { SmartConfiguration, Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { shapeOf } from "../../../statement/shape.ts";
import { withSmart } from "../../../statement/smart.ts";
import { ownHosts } from "../../../statement/tenant.ts";

export interface KeyedStatement {
  /** The statement without its resources. */
  readonly statement: Statement;
  /** Equal only for statements that have the same shape. */
  readonly shapeKey: string;
}

const MIN_BYTES = 4096;
const MARK = "CapgraphPlaceholder";
const [QUOTE, BACKSLASH, OPEN, CLOSE] = Buffer.from('"\\[]');

/** Undefined for a document that is small, is not JSON, or has its resources in an unusual place. */
export function keyedStatementOf(source: {
  body: Uint8Array;
  smart?: SmartConfiguration;
  baseUrl?: string;
  limits: DocumentLimits;
}): KeyedStatement | undefined {
  const { body, smart, baseUrl, limits } = source;
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  const start = startOfList(bytes);
  const end = start < 0 ? -1 : endOfList(bytes, start);
  if (end - start < MIN_BYTES) return undefined;

  let statement: Statement;
  try {
    const rest = [
      bytes.subarray(0, start),
      Buffer.from(`[{"type":"${MARK}"}]`),
      bytes.subarray(end),
    ];
    statement = withSmart(parseStatement(Buffer.concat(rest), limits), smart);
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
  // This proves that the list was the server's resources, and all of them.
  if (statement.server?.resources.map(({ type }) => type).join() !== MARK) return undefined;

  const list = bytes.subarray(start, end);
  // A definition at the tenant's own host is made relative, so the hosts that occur are part of the key.
  const hosts = ownHosts(statement, baseUrl).filter((host) => list.includes(host));
  const parts = [fingerprint(list), hosts, limits, shapeOf(statement, baseUrl)];
  return { statement, shapeKey: fingerprint(JSON.stringify(parts)) };
}

function startOfList(bytes: Buffer): number {
  const key = bytes.indexOf('"resource"');
  const [opening] =
    (key >= 0 && /^"resource"\s*:\s*\[/.exec(bytes.toString("latin1", key, key + 40))) || [];
  return opening ? key + opening.length - 1 : -1;
}

/** Just past the bracket that closes the one at `start`; -1 if none does. */
function endOfList(bytes: Uint8Array, start: number): number {
  const { length } = bytes;
  let depth = 0;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN) depth++;
    else if (byte === CLOSE && --depth === 0) return at + 1;
  }
  return -1;
}
