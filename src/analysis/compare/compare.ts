import type { Part } from "../../capability/expression.ts";
import { BUILT_IN, type Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import type { Statement } from "../../statement/model.ts";
import { detailDifferences } from "./details.ts";
import { type Difference, difference, ofValue, SEVERITIES, spell } from "./difference.ts";
import { fieldDifferences } from "./fields.ts";
import { pathOf } from "./paths.ts";
import { restrictionDifferences } from "./restrictions.ts";
import { mayBeOneServer } from "./same-server.ts";
import { type Side, sideOf } from "./side.ts";
import { headlines, type Surplus, surplusOf, versionsOf } from "./surplus.ts";

export interface Comparison {
  /** No capability differs; descriptive fields and OAuth endpoints may. */
  readonly equivalent: boolean;
  /** A client written for the left could fail on the right. */
  readonly breaking: boolean;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly common: readonly string[];
  /** The most severe first. */
  readonly differences: readonly Difference[];
}

export interface CompareOptions {
  readonly knowledge?: Knowledge;
  /** Where each was read from: definitions at a server's own host count as equal. */
  readonly leftBaseUrl?: string;
  readonly rightBaseUrl?: string;
  /** Whether both are one server's, whose OAuth endpoints must not move. By default, their addresses say. */
  readonly sameServer?: boolean;
}

/** What a client written for `left` would find different on `right`. */
export function compare(left: Statement, right: Statement, options?: CompareOptions): Comparison {
  const capabilities = compareCapabilities(left, right, options);
  return withFieldDifferences(capabilities, ...sidesOf(left, right), options);
}

/** The costly part of `compare`, which is the same for the tenants of one product. */
export function compareCapabilities(
  left: Statement,
  right: Statement,
  { knowledge = BUILT_IN, leftBaseUrl, rightBaseUrl }: CompareOptions = {},
): Comparison {
  const [leftSide, rightSide] = sidesOf(left, right);
  const [from, to] = [sideOf(leftSide, knowledge), sideOf(rightSide, knowledge)];
  const lost = surplusOf(from, to);
  const gained = surplusOf(to, from);
  return {
    added: gained.denied.map(({ text }) => text),
    removed: lost.denied.map(({ text }) => text),
    common: lost.shared.concat(gained.shared.filter((text) => !from.parts.has(text))).sort(),
    ...judged([
      ...capabilityDifferences(from, to, lost, gained),
      ...detailDifferences(
        { statement: leftSide, baseUrl: leftBaseUrl },
        { statement: rightSide, baseUrl: rightBaseUrl },
        knowledge,
      ),
      ...restrictionDifferences(leftSide, rightSide),
    ]),
  };
}

/** Completes `compareCapabilities` with what is each tenant's own. It reads no resource. */
export function withFieldDifferences(
  { added, removed, common, differences }: Comparison,
  left: Statement,
  right: Statement,
  { leftBaseUrl, rightBaseUrl, sameServer }: CompareOptions = {},
): Comparison {
  const isOneServer =
    sameServer ??
    mayBeOneServer(
      { statement: left, baseUrl: leftBaseUrl },
      { statement: right, baseUrl: rightBaseUrl },
    );
  const { equivalent, breaking, ...rows } = judged([
    ...differences,
    ...fieldDifferences(left, right, isOneServer, rightBaseUrl),
  ]);
  return { equivalent, breaking, added, removed, common, ...rows };
}

function judged(found: Difference[]): Pick<Comparison, "equivalent" | "breaking" | "differences"> {
  return {
    equivalent: found.every(({ capability }) => capability === undefined),
    breaking: found.some(({ breaking }) => breaking),
    differences: SEVERITIES.flatMap((level) => found.filter(({ severity }) => severity === level)),
  };
}

function sidesOf(left: Statement, right: Statement): [Statement, Statement] {
  return isClient(left) && isClient(right)
    ? [clientSideOf(left), clientSideOf(right)]
    : [left, right];
}

const isClient = ({ server, client }: Statement): boolean =>
  client !== undefined && !server?.resources.length;
const clientSideOf = memo(
  (statement: Statement): Statement => ({ ...statement, server: statement.client }),
);

const ROWS = {
  removed: { change: "REMOVED", severity: "ERROR", left: "YES", right: "NO" },
  added: { change: "ADDED", severity: "INFO", left: "NO", right: "YES" },
  "declared, and is now unknown": {
    change: "CHANGED",
    severity: "WARNING",
    left: "YES",
    right: "UNKNOWN",
  },
  "unknown, and is now declared": {
    change: "CHANGED",
    severity: "INFO",
    left: "UNKNOWN",
    right: "YES",
  },
} as const;

function capabilityDifferences(from: Side, to: Side, lost: Surplus, gained: Surplus): Difference[] {
  const rows = (happened: keyof typeof ROWS, parts: readonly Part[]): Difference[] => {
    const { change, severity, left, right } = ROWS[happened];
    // The release has one row, among the fields.
    return parts
      .filter(({ kind }) => kind !== "FHIR")
      .map((part) => {
        const [path, capability] = [pathOf(part), part.text];
        const message = `${capability} was ${happened}.`;
        return difference({ change, severity, path, capability, left, right, message });
      });
  };
  const reversioned = new Map(
    [...lost.reversioned, ...gained.reversioned].map((part) => [part.text, part]),
  );
  return [
    ...rows("removed", headlines(lost.denied, from, to)),
    ...rows("declared, and is now unknown", headlines(lost.doubted, from, to)),
    ...[...reversioned.values()].flatMap((part) =>
      ofValue(
        { path: `${pathOf(part)}.version`, capability: part.text },
        "WARNING",
        spell(versionsOf(from, part)),
        spell(versionsOf(to, part)),
      ),
    ),
    ...rows("added", headlines(gained.denied, to, from)),
    ...rows("unknown, and is now declared", headlines(gained.doubted, to, from)),
  ];
}
