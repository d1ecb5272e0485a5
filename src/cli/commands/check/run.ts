import { check } from "../../../analysis/check/check.ts";
import { reaches } from "../../../analysis/check/strength.ts";
import { met } from "../../../analysis/check/verdict.ts";
import { type Defining, loadDefinitions } from "../../definitions.ts";
import { type Prose, render } from "../../reports/render.ts";
import { type Fetching, originOf, readSource, refuseInputTwice } from "../../source.ts";
import { conclude } from "../../terminal/exit.ts";
import { safeJson } from "../../terminal/text.ts";
import { checkJunit } from "./junit.ts";
import { checkReport, failsOnNoItem, tallyOf } from "./report.ts";
import { readRequirement } from "./requirement.ts";
import type { Checked } from "./result.ts";

interface Flags extends Fetching, Defining {
  readonly format: Prose | "json" | "junit";
  readonly against: string;
  readonly all?: boolean;
  readonly level: "shall" | "should";
  readonly scope: "all" | "listed";
}

export async function runCheck(given: string, flags: Flags): Promise<void> {
  const { bearerToken, timeout } = flags;
  refuseInputTwice(given, flags.against);
  const index = await loadDefinitions(flags);
  const isSameOrigin = originOf(given) === originOf(flags.against);
  const against = await readRequirement(flags.against, index, {
    timeout,
    bearerToken: isSameOrigin ? bearerToken : undefined,
  });
  const source = await readSource(given, flags);

  const level = flags.level === "shall" ? "SHALL" : "SHOULD";
  const scope = flags.scope === "all" ? "ALL" : "LISTED";
  const report = check(source.statement, against.statement, {
    level,
    scope,
    knowledge: index.knowledge,
    resolve(canonical) {
      const [only, another] = index.requirementsCalled(canonical);
      return another ? undefined : only?.statement;
    },
  });
  const counted = report.items
    .filter(({ expectation }) => reaches(expectation, level))
    .map((item) => ({ ...item, met: met(item.expectation, item.verdict) }));
  const obstacles = report.outcome.issue
    .filter(({ severity, diagnostics }) => severity !== "information" && !diagnostics)
    .map(({ details }) => details.text);
  const checked: Checked = { source, against, level, scope, report, counted, obstacles };
  const why = failsOnNoItem(checked) ? `. ${report.reason}` : `: ${tallyOf(checked)}.`;
  const failure = `The verdict at --level ${flags.level} is ${report.verdict}${why}`;
  conclude({
    output: outputOf(checked, flags),
    failure: report.verdict === "YES" ? undefined : failure,
  });
}

function outputOf(checked: Checked, { format, all = false }: Flags): string {
  if (format === "junit") return checkJunit(checked);
  if (format !== "json") return render(checkReport(checked, all), format, all);
  const { source, against, level, scope, report } = checked;
  return safeJson({ source: source.label, against: against.label, level, scope, ...report });
}
