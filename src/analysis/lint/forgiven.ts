/** What the parser read past, as findings. */

import { groupBy } from "../../capability/memo.ts";
import type { Forgiven, Statement } from "../../statement/model.ts";
import { isBefore, isFrom } from "../../statement/release.ts";
import type { Severity } from "../compare/difference.ts";
import type { Fault, Rule } from "./rule.ts";

/** More faults of one kind at one element of a list become a single finding. */
const MAX_UNGROUPED = 3;

const SEVERITIES: Readonly<Record<string, Severity>> = {
  "missing-field": "ERROR",
  "missing-namespace": "ERROR",
  "guessed-encoding": "ERROR",
  "unknown-fhir-version": "ERROR",
  "invalid-date": "ERROR",
  "boolean-as-string": "ERROR",
  "scalar-for-list": "ERROR",
  "list-for-scalar": "ERROR",
  "null-value": "ERROR",
  "null-in-list": "ERROR",
  "wrong-type": "ERROR",
  "reference-for-canonical": "ERROR",
  "misspelt-key": "ERROR",
  "misspelt-code": "ERROR",
  "misspelt-resource-type": "ERROR",
  "unknown-code": "ERROR",
  "unknown-mode": "ERROR",
  "unknown-key": "WARNING",
  "unknown-expectation": "WARNING",
  "flat-oauth-uris": "WARNING",
  "misspelt-extension-url": "WARNING",
  "combination-member-url": "WARNING",
  "dollar-in-operation-name": "WARNING",
  "missing-software": "INFO",
  "duplicate-search-param": "INFO",
  "duplicate-rest": "INFO",
};

const INVARIANTS = ["cpb-4", "cpb-7", "cpb-8", "cpb-9", "cpb-12"];

export const FORGIVEN_RULES: readonly Rule[] = [
  ...INVARIANTS.map((id) => ruleOf(id, "ERROR")),
  ...Object.entries(SEVERITIES).map(([id, severity]) => ruleOf(id, severity)),
];

function ruleOf(id: string, severity: Severity): Rule {
  return {
    id,
    severity,
    check: (statement) =>
      grouped(statement.forgiven.filter((fault) => idOf(fault, statement) === id)),
  };
}

/** A duplicate that breaks an invariant goes by its id. An omission from a subset is no fault. */
function idOf({ rule, path }: Forgiven, statement: Statement): string | undefined {
  switch (rule) {
    case "missing-field":
    case "missing-software":
      return statement.subsetted ? undefined : rule;
    case "duplicate-document":
      return "cpb-7";
    case "duplicate-resource":
      return "cpb-9";
    case "duplicate-search-param":
      return path.includes(".resource[") ? "cpb-12" : rule;
    case "duplicate-rest":
      if (isBefore(statement, "R4")) return "cpb-8";
      return isFrom(statement, "R5") ? "cpb-4" : rule;
    default:
      return rule;
  }
}

function grouped(faults: readonly Forgiven[]): Fault[] {
  const byElement = groupBy(faults, ({ path }) => path.replace(/\[\d+\]/g, ""));
  return [...byElement].flatMap(([element, alike]): readonly Fault[] => {
    const [first] = alike;
    if (!first || alike.length <= MAX_UNGROUPED) return alike;
    // The parser stops counting, so there may be more.
    const more = `There are at least ${alike.length - 1} more faults of this kind at ${element}.`;
    return [{ path: first.path, message: `${first.message} ${more}` }];
  });
}
