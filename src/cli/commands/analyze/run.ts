import { isAtLeast } from "../../../analysis/compare/difference.ts";
import { lint, RULE_SETS, type RuleSet } from "../../../analysis/lint/lint.ts";
import { answer } from "../../../capability/answer.ts";
import type { Question } from "../../../capability/expression.ts";
import { parseCapability } from "../../../capability/parse.ts";
import { type Prose, render } from "../../reports/render.ts";
import { type Fetching, readSource } from "../../source.ts";
import { exitAsFailed, UsageError } from "../../terminal/exit.ts";
import { print } from "../../terminal/output.ts";
import { refuseEatenDollar } from "../../terminal/shell.ts";
import { safeJson } from "../../terminal/text.ts";
import { analysisJson } from "./json.ts";
import { analysisReport } from "./report.ts";

interface Flags extends Fetching {
  readonly format: Prose | "json";
  readonly assert?: string[];
  readonly rules?: string[];
}

export async function runAnalyze(given: string, flags: Flags): Promise<void> {
  print(await analyze(given, flags));
}

/** Sets the exit code, and gives what to print. */
export async function analyze(given: string, flags: Flags): Promise<string> {
  const { format, assert = [] } = flags;
  refuseEatenDollar(assert);
  const questions = assert.map(questionOf);
  const rules = flags.rules && ruleSetsOf(flags.rules);

  const source = await readSource(given, flags);
  const { statement, transport } = source;
  const findings = lint(statement, { rules, transport });
  const warnings = findings.filter(({ severity }) => isAtLeast(severity, "WARNING"));
  const assertions = questions.map((question) => answer(statement, question));

  const failed =
    assertions.length > 0
      ? assertions.some(({ verdict }) => verdict !== "YES")
      : format !== "json" && warnings.length > 0;
  if (failed) exitAsFailed();
  const analysis = { ...source, findings, warnings, assertions };
  return format === "json"
    ? safeJson(analysisJson(analysis))
    : render(format, analysisReport(analysis, format));
}

/** A mistake is named by its place, as the text may hold a search value. */
function questionOf(text: string, at: number, all: string[]): Question {
  try {
    return parseCapability(text);
  } catch (error) {
    const which = all.length > 1 ? ` number ${at + 1}` : "";
    throw new UsageError(`--assert${which}: ${(error as Error).message}`);
  }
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
