import { isAtLeast } from "../../../analysis/compare/difference.ts";
import { lint, RULE_SETS, type RuleSet } from "../../../analysis/lint/lint.ts";
import { answer } from "../../../capability/answer.ts";
import { parseCapability, parseEach } from "../../../capability/parse.ts";
import { tallyOf, verdictOfAll } from "../../reports/answers.ts";
import { type Prose, render } from "../../reports/render.ts";
import { type Fetching, readSource } from "../../source.ts";
import { conclude, type Outcome, UsageError } from "../../terminal/exit.ts";
import { refuseEatenDollar } from "../../terminal/shell.ts";
import { counted, safeJson } from "../../terminal/text.ts";
import { analysisJson } from "./json.ts";
import { analysisReport } from "./report.ts";
import type { Analysis } from "./result.ts";

interface Flags extends Fetching {
  readonly format: Prose | "json";
  readonly all?: boolean;
  readonly assert?: string[];
  readonly rules?: string[];
}

export async function runAnalyze(given: string, flags: Flags): Promise<void> {
  conclude(await analyze(given, flags));
}

export async function analyze(given: string, flags: Flags): Promise<Outcome> {
  const { format, assert = [] } = flags;
  refuseEatenDollar(assert);
  const questions = parseEach(assert, parseCapability, "--assert");
  const rules = flags.rules && ruleSetsOf(flags.rules);

  const source = await readSource(given, flags);
  const { statement, transport } = source;
  const findings = lint(statement, { rules, transport });
  const warnings = findings.filter(({ severity }) => isAtLeast(severity, "WARNING"));
  const assertions = questions.map((question) => answer(statement, question));

  const analysis = { ...source, findings, warnings, assertions };
  const output =
    format === "json"
      ? safeJson(analysisJson(analysis))
      : render(analysisReport(analysis, format), format, flags.all);
  return { output, failure: failureOf(analysis, flags) };
}

function failureOf({ assertions, warnings }: Analysis, { format }: Flags): string | undefined {
  if (verdictOfAll(assertions) !== "YES")
    return `Not every --assert holds: ${tallyOf(assertions)}.`;
  if (assertions.length > 0 || format === "json" || warnings.length === 0) return undefined;
  return `The statement has ${counted(warnings.length, "finding")} of WARNING or worse.`;
}

function ruleSetsOf(given: string[]): RuleSet[] {
  const spell = (name: string): string => name.trim().toLowerCase().replaceAll("_", "-");
  const known = Object.keys(RULE_SETS) as RuleSet[];
  return given
    .flatMap((list) => list.split(","))
    .filter((name) => spell(name) !== "none")
    .map((name) => {
      const set = known.find((each) => spell(each) === spell(name));
      if (set) return set;
      throw new UsageError(
        `No rule set is named "${name}". Use ${known.map(spell).join(", ")} or none.`,
      );
    });
}
