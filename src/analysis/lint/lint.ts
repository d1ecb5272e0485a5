import { BUILT_IN, type Knowledge } from "../../capability/knowledge.ts";
import type { Shape, Statement } from "../../statement/model.ts";
import { isAtLeast } from "../compare/difference.ts";
import { CONTENT_RULES } from "./content.ts";
import { FORGIVEN_RULES } from "./forgiven.ts";
import { INVARIANT_RULES } from "./invariants.ts";
import { isNhsApi, NHS_DIGITAL_RULES } from "./nhs-digital.ts";
import { describesServer, type Finding, type Rule, type Transport } from "./rule.ts";
import { SMART_RULES } from "./smart.ts";
import { SPELLING_RULES } from "./spelling.ts";
import { TRANSPORT_RULES } from "./transport.ts";
import { namesUsCoreServer, US_CORE_RULES } from "./us-core.ts";

export type { Finding };

export type RuleSet = "FHIR" | "SMART" | "US_CORE" | "NHS_DIGITAL";

export interface LintOptions {
  /** Exactly these sets. By default FHIR, SMART, and those whose guide the statement claims. */
  readonly rules?: readonly RuleSet[];
  readonly knowledge?: Knowledge;
  /** Given for a statement that a live server answered with. */
  readonly transport?: Transport;
}

export const RULE_SETS: Readonly<Record<RuleSet, readonly Rule[]>> = {
  FHIR: [
    ...INVARIANT_RULES,
    ...FORGIVEN_RULES,
    ...SPELLING_RULES,
    ...CONTENT_RULES,
    ...TRANSPORT_RULES,
  ],
  SMART: SMART_RULES,
  US_CORE: US_CORE_RULES,
  NHS_DIGITAL: NHS_DIGITAL_RULES,
};

/** What is wrong with a statement, worst first. */
export function lint(statement: Statement, options: LintOptions = {}): Finding[] {
  return lintWithShape(statement, statement, options);
}

/** As `lint`, but what follows from the shape is worked out once for all that share it. */
export function lintWithShape(statement: Statement, shape: Shape, options: LintOptions): Finding[] {
  const {
    knowledge = BUILT_IN,
    transport,
    rules = defaultSets(statement, shape, knowledge),
  } = options;
  const context = { shape, knowledge, transport };
  const unknown = rules.find((set) => !Object.hasOwn(RULE_SETS, set));
  if (unknown !== undefined) {
    throw new RangeError(
      `No rule set is named ${unknown}. Use ${Object.keys(RULE_SETS).join(", ")}.`,
    );
  }
  return Object.entries(RULE_SETS)
    .flatMap(([set, members]) => (rules.includes(set as RuleSet) ? members : []))
    .flatMap((rule) =>
      [rule.check(statement, context) ?? []]
        .flat()
        .map(({ severity = rule.severity, path, message }) => ({
          rule: rule.id,
          severity,
          path,
          message,
        })),
    )
    .sort(worstFirst);
}

function defaultSets(statement: Statement, shape: Shape, knowledge: Knowledge): RuleSet[] {
  const sets: RuleSet[] = ["FHIR", "SMART"];
  if (!describesServer(statement)) return sets;
  if (namesUsCoreServer(statement)) sets.push("US_CORE");
  if (isNhsApi(statement, shape, knowledge)) sets.push("NHS_DIGITAL");
  return sets;
}

function worstFirst(a: Finding, b: Finding): number {
  if (a.severity === b.severity) return 0;
  return isAtLeast(a.severity, b.severity) ? -1 : 1;
}
