/** Within its size, a statement could still be made so that reading or querying it stalls the service. */
import type { DocumentLimits } from "../statement/document.ts";
import { DocumentError } from "../statement/errors.ts";
import type { Statement } from "../statement/model.ts";

export interface StatementLimits extends DocumentLimits {
  /** For each list, and for all its profiles or operations together. Any number if absent. */
  readonly maxItems?: number;
}

/** A real statement of 32 MB would have about a million. */
const VALUES_FOR_EACH_ITEM = 120;
const [COMMA, BRACKET, BRACE] = [0x2c, 0x5b, 0x7b];

/** Before parsing, since a thread that runs out of memory within `JSON.parse` cannot be stopped. */
export function requireFewValues(body: Uint8Array | string, { maxItems }: StatementLimits): void {
  const most = Math.max(maxItems ?? Infinity, 25_000) * VALUES_FOR_EACH_ITEM;
  if (body.length <= most) return;
  let count = 0;
  for (const byte of typeof body === "string" ? Buffer.from(body) : body)
    if (byte === COMMA || byte === BRACKET || byte === BRACE) count++;
  if (count > most) throw tooMany(`over ${most} values`);
}

/** A verdict indexes each of these lists in one step. */
export function requireFewItems(statement: Statement, { maxItems }: StatementLimits): Statement {
  if (maxItems === undefined) return statement;
  const sides = [statement.server, statement.client].filter((side) => side !== undefined);
  const resources = sides.flatMap((side) => side.resources);
  const total = (lists: readonly (readonly unknown[])[]): number =>
    lists.reduce((sum, { length }) => sum + length, 0);
  const counts = {
    profiles: total([statement.profiles, ...resources.map((each) => each.supportedProfiles)]),
    operations: total([...sides, ...resources].map((each) => each.operations)),
    "items in one list": [statement, statement.smart ?? {}, ...sides, ...resources]
      .flatMap((owner) => Object.values(owner).filter(Array.isArray))
      .reduce((longest, { length }) => Math.max(longest, length), 0),
  };
  for (const [what, count] of Object.entries(counts))
    if (count > maxItems) throw tooMany(`${count} ${what}, and the limit is ${maxItems}`);
  return statement;
}

function tooMany(found: string): DocumentError {
  return new DocumentError(
    `The statement has ${found}. Check that it is the right one, or raise limits.statementItems.`,
  );
}
