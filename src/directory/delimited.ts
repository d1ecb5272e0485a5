import { CsvError, parse } from "csv-parse/sync";
import { DocumentError, quoted } from "../statement/errors.ts";
import { type Entry, isUrl, wordsOf } from "./row.ts";
import { entriesOfTable, rankAsUrl, type TableRow } from "./table.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_LENGTH = 50_000;

/** CSV, TSV or a URL on each line, with or without a header, and a title above it. */
export function entriesOfText(text: string): Entry[] {
  const rows = rowsOf(text, delimiterOf(text));
  const headerAt = findHeader(rows);
  const header = rows[headerAt]?.cells ?? [];
  // Files that were joined end to end repeat their header.
  const isHeader = ({ cells }: TableRow) => cells.every((cell, at) => cell === header[at]);
  const entries = entriesOfTable(
    header,
    rows.slice(headerAt + 1).filter((row) => !isHeader(row)),
  );
  if (entries) return entries;
  throw new DocumentError(
    `The document, which begins ${quoted(text)}, has no column of base URLs. ` +
      'Give one headed "url", whose cells start with https:// or http://.',
  );
}

/** The one that sets the most URLs apart in cells of their own. */
function delimiterOf(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scores = DELIMITERS.map((delimiter) => {
    const withUrls = rowsOf(sample, delimiter, true).filter(({ cells }) => cells.some(isUrl));
    const divided = withUrls.filter(({ cells }) => cells.length > 1).length;
    // A comma in a few URLs of a plain list divides nothing.
    return divided * 2 > withUrls.length ? divided : 0;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
}

function rowsOf(text: string, delimiter: string, isSample = false): TableRow[] {
  const records = recordsOf(text, delimiter, isSample);
  return records
    .map((cells, at) => ({ row: at + 1, cells: cells.map(cleaned) }))
    .filter(({ cells }) => cells.some(Boolean) && !isRemark(cells));
}

function recordsOf(text: string, delimiter: string, isSample: boolean): string[][] {
  try {
    // Padding is dropped before a quote, where it would keep the quote from counting.
    const unpadded = text.replace(new RegExp(`(^|[${delimiter}]) +"`, "gm"), '$1"');
    return parse(unpadded.replace(new RegExp(`" +(?=[${delimiter}]|$)`, "gm"), '"'), {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_error: isSample,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw new DocumentError(`A quote in row ${row} is never closed. Close it, or remove it.`);
  }
}

function cleaned(cell: string): string {
  return cell.replace(/[\u200b\ufeff]|\p{Cc}$/gu, "").trim();
}

function isRemark([first = "", ...rest]: readonly string[]): boolean {
  return (
    /^(#\s*https?:|sep=.?$)/i.test(first) ||
    (first.startsWith("#") && !rest.some(isUrl) && !rest.some(namesUrls))
  );
}

function namesUrls(cell: string): boolean {
  return rankAsUrl(wordsOf(cell)) > 2;
}

/** Of the rows above the first URL, the widest that names a column of URLs, or else the widest. */
function findHeader(rows: readonly TableRow[]): number {
  const firstUrl = rows.findIndex(({ cells }) => cells.some(isUrl));
  const above = rows.slice(0, Math.min(Math.max(firstUrl, 0), 100));
  const scores = above.map(({ cells }) => {
    const width = cells.filter(Boolean).length;
    if (cells.some((cell) => /:\/\/|^\S+\.\w+\//.test(cell))) return 0;
    return width + (cells.some(namesUrls) ? width + 0.5 : 0);
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}
