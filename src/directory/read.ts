import type { Knowledge } from "../capability/knowledge.ts";
import { decode } from "../statement/decode.ts";
import { type DocumentLimits, readDocument, withoutCodeFence } from "../statement/document.ts";
import { DocumentError, positionAt } from "../statement/errors.ts";
import { looksLikeSmart, wrongDocument } from "../statement/identify.ts";
import { isNode, textOf } from "../statement/tree.ts";
import { entriesOfBundle } from "./bundle.ts";
import { entriesOfText } from "./delimited.ts";
import { entriesOfList } from "./list.ts";
import { entriesOfRegistrationFile, isRegistrationFile } from "./registration-file.ts";
import { checkEntry, type Entry, type Row, type ServerList } from "./row.ts";

export interface ListOptions extends ImportLimits {
  readonly knowledge: Knowledge;
}

export interface ImportLimits extends DocumentLimits {
  /** Default 100 MB. */
  readonly maxBytes?: number;
  /** Default 500,000. */
  readonly maxRows?: number;
  /** How many rows of each outcome a client can ask to see. Default 1,000. */
  readonly maxListed?: number;
}

/** What Cyrillic, Greek or East Asian bytes look like when they are read as Windows-1252. */
const NOT_WESTERN = /[\u00a1-\u00ff]{4}/;
const COMMENTS = /^(?:\s*#.*[\r\n])*\s*/;
/** How JSON, XML and YAML begin. A title such as "Endpoints: March" has text after its colon. */
const TREE_START =
  /^([{<]|\[\s*([{"\]]|$)|\/[/*]|---|%YAML|- |["']?[\w$.-]+["']? *:\s*?([\r\n[{#&]|$))/;
const TREE_KEY = /^\s*(resourceType|service_registration|multi_endpoint_registration) *:/im;

/**
 * Reads a registration file or a directory, whichever the content is.
 * @throws {DocumentError} if it is neither, or cannot be read at all.
 */
export function readServerList(input: Uint8Array | string, options: ListOptions): ServerList {
  const { maxBytes = 100 * 2 ** 20 } = options;
  if (Buffer.byteLength(input) > maxBytes) throw tooLarge(maxBytes, "bytes", "importBytes");
  const text = listText(input);
  const start = text.slice(0, 20_000).replace(COMMENTS, "");
  if (text.trim() && !TREE_START.test(start) && !TREE_KEY.test(start))
    return checked("DIRECTORY", entriesOfText(text), options);

  const tree = readDocument(text, options);
  if (isRegistrationFile(tree)) return registrationsFromTree(tree, options);
  const entries = entriesOfTree(tree);
  if (entries) return checked("DIRECTORY", entries, options);
  throw wrongDocument(
    tree,
    "a registration file or a directory of endpoints",
    "Give a file with service_registration, a Bundle of Endpoints, or a list with URLs.",
  );
}

/** As `readServerList`, for a registration file that is already parsed. */
export function registrationsFromTree(tree: object, options: ListOptions): ServerList {
  return checked("REGISTRATION", entriesOfRegistrationFile(tree), options);
}

/** @throws {DocumentError} if the bytes are not text in an encoding that can be told. */
export function listText(input: Uint8Array | string): string {
  if (typeof input !== "string" && String.fromCharCode(...input.subarray(0, 4)) === "PK\x03\x04")
    throw new DocumentError("The document is a workbook or a ZIP archive. Save it as CSV.");
  const { text, isGuess } = decode(input);
  const garbled = isGuess && NOT_WESTERN.exec(text);
  if (!garbled) return withoutCodeFence(text);
  const { line } = positionAt(text, garbled.index);
  throw new DocumentError(`Line ${line} is in an unknown encoding. Save the file as UTF-8.`);
}

function entriesOfTree(tree: unknown): Entry[] | undefined {
  if (isNode(tree) && (looksLikeSmart(tree) || tree.openapi || tree.swagger)) return undefined;
  const items = Array.isArray(tree) ? tree : [tree];
  const isFhir = items.some((item) => isNode(item) && textOf(item.resourceType));
  return isFhir ? entriesOfBundle(tree) : entriesOfList(tree);
}

function checked(kind: ServerList["kind"], entries: Entry[], options: ListOptions): ServerList {
  const { knowledge, maxRows = 500_000 } = options;
  if (entries.length > maxRows) throw tooLarge(maxRows, "rows", "importRows");
  const rows: Row[] = [];
  // Each entry is let go as soon as it is checked, so that both are never held in full.
  for (let entry = entries.pop(); entry; entry = entries.pop())
    rows.push(checkEntry(entry, knowledge, kind === "DIRECTORY" || entry.fromDirectory));
  return { kind, rows: rows.reverse() };
}

function tooLarge(limit: number, unit: string, key: string): DocumentError {
  return new DocumentError(
    `The document has more than ${limit.toLocaleString("en")} ${unit}. Split it into several, or raise limits.${key}.`,
  );
}
