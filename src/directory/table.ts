import { quoted } from "../statement/errors.ts";
import { type Entry, isUrl, wordsOf } from "./row.ts";

export interface TableRow {
  readonly row: number;
  readonly cells: readonly string[];
}

const NPI_SYSTEM = "http://hl7.org/fhir/sid/us-npi";
const OTHER_LINK =
  /\b(web ?site|home ?page|logo|portal|docs?|documentation|auth\w*|oauth2?|token|terms|source|system)\b/;
const ORGANIZATION =
  /^(parent |managing )?(organi[sz]ation|org|brand|practice|facility|hospital|clinic|provider|payer|company|customer|health system|health plan)s?( ?name\b.*)?$/;
const NAME = /^((endpoint|server|display|site|service) ?)?(name|title|label)$/;
const IDENTIFIER = /^((organi[sz]ation|org) ?)?(npi ?(id|number)?|identifier|oid)$/;
const SWITCHED_OFF = /^(off|suspended|entered-in-error|inactive|disabled|retired|false|no|n|0)$/i;

/** Finds what each column holds by its header and its cells. Undefined if none holds base URLs. */
export function entriesOfTable(
  header: readonly string[],
  rows: readonly TableRow[],
): Entry[] | undefined {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
  const titles = Array.from({ length: width }, (_, at) => wordsOf(header[at] ?? ""));
  const titled = (pattern: RegExp) => titles.flatMap((each, at) => (pattern.test(each) ? at : []));
  const ranks = titles.map((title, at) =>
    rows.some(({ cells }) => /^https?:\/\//i.test(cells[at] ?? "")) ? rankAsUrl(title) : 0,
  );
  const best = ranks.reduce((a, b) => Math.max(a, b), 0);
  if (best === 0) return undefined;

  const urls = ranks.flatMap((rank, at) => (rank === best ? at : []));
  const names = titled(NAME);
  const owners = titled(ORGANIZATION);
  const [identifierAt = -1] = titled(IDENTIFIER);
  const statuses = titled(/^(endpoint |is )?(status|active|enabled)$/);
  const lists = { tags: titled(/^tags?$/), specialties: titled(/^special(i?ty|i?ties)$/) };
  // With no better column, the first one of words says whose endpoint a row is.
  const firstText = titles.findIndex(
    (title, at) =>
      !ranks[at] &&
      ![...statuses, ...lists.tags, ...lists.specialties, identifierAt].includes(at) &&
      !/\b(id|type|version|notes?|developer|vendor)\b/.test(title) &&
      rows.some(({ cells }) => /\p{L}/u.test(cells[at] ?? "") && !isUrl(cells[at] ?? "")),
  );
  const organizationsAt = [owners, names].find((each) => each.length > 0) ?? [firstText];

  const listColumns = Object.entries(lists).filter(([, columns]) => columns.length > 0);

  return rows.flatMap(({ row, cells }) => {
    const filled = (columns: readonly number[]) => filledCells(cells, columns);
    const organizations = [...new Set(filled(organizationsAt))];
    const name = filled(names)[0] ?? organizations.at(-1);
    const [number] = filled([identifierAt]);
    const isNpi = titles[identifierAt]?.includes("npi");
    const identifier = number && isNpi ? `${NPI_SYSTEM}|${number}` : number;
    const fields: Record<string, unknown> = name ? { name } : {};
    if (organizations.length > 0) {
      fields.organizations = organizations.map((each, at) =>
        identifier && at === organizations.length - 1 ? { name: each, identifier } : { name: each },
      );
    } else if (identifier) fields.identifiers = [identifier];
    for (const [field, columns] of listColumns) {
      const values = filled(columns).flatMap((cell) => cell.split(/ ?[,;|] ?/).filter(Boolean));
      if (values.length > 0) fields[field] = values;
    }
    const off = filled(statuses).find((status) => SWITCHED_OFF.test(status));
    const [first, ...others] = filled(urls);
    return [first, ...others].map((baseUrl) => ({
      row,
      fields: { baseUrl, ...fields },
      reason: off ? `It is switched off (${quoted(off)}).` : faultOfUrl(baseUrl),
    }));
  });
}

function filledCells(cells: readonly string[], columns: readonly number[]): string[] {
  const filled: string[] = [];
  for (const at of columns) {
    const cell = cells[at];
    if (cell) filled.push(cell.replace(/\s{2,}|[^\S ]/g, " "));
  }
  return filled;
}

/** How surely a column of URLs with this title holds base URLs; 0 if it does not. */
export function rankAsUrl(title: string): number {
  if (OTHER_LINK.test(title)) return 0;
  if (/\b(sandbox|test)\b/.test(title)) return 1;
  if (/fhir|base|endpoint/.test(title)) return 4;
  return /\b(urls?|uri|address|server|link|api)\b/.test(title) ? 3 : 2;
}

function faultOfUrl(cell: string | undefined): string | undefined {
  if (!cell || !/^https?:\/\/.*( |[,;|]https?:)/i.test(cell)) return undefined;
  return "There is more than a URL in its cell. Give one URL a row, with no spaces.";
}
