import { type Answer, answer } from "../../../capability/answer.ts";
import { parseCapability, parseEach } from "../../../capability/parse.ts";
import { type Defining, loadDefinitions } from "../../definitions.ts";
import { answerEntry, tallyOf, verdictOfAll } from "../../reports/answers.ts";
import { identityOf } from "../../reports/describe.ts";
import { type Prose, render } from "../../reports/render.ts";
import { factsOf, type Report, toned, WEIGHTS } from "../../reports/report.ts";
import { type Fetching, readSource, type Source } from "../../source.ts";
import { conclude } from "../../terminal/exit.ts";
import { refuseEatenDollar } from "../../terminal/shell.ts";
import { safeJson } from "../../terminal/text.ts";

interface Flags extends Fetching, Defining {
  readonly format: Prose | "json";
}

const TITLES = { YES: "Supported", NO: "Not supported", UNKNOWN: "Not known to be supported" };

export async function runExplain(given: string, asked: string[], flags: Flags): Promise<void> {
  refuseEatenDollar(asked);
  const { knowledge } = await loadDefinitions(flags);
  const questions = parseEach(asked, (text) => parseCapability(text, knowledge));
  const source = await readSource(given, flags);
  const answers = questions.map((question) => answer(source.statement, question, knowledge));
  const verdict = verdictOfAll(answers);
  conclude({
    output:
      flags.format === "json"
        ? safeJson({ source: source.label, verdict, answers })
        : render(reportOn(source, answers), flags.format, true),
    failure: verdict === "YES" ? undefined : `Not every verdict is YES: ${tallyOf(answers)}.`,
  });
}

function reportOn(source: Source, answers: readonly Answer[]): Report {
  const verdict = verdictOfAll(answers);
  return {
    title: toned(verdict, `${TITLES[verdict]}: ${tallyOf(answers)}`),
    sections: [
      { weight: WEIGHTS.lead, body: factsOf(["Server", source.label, identityOf(source)]) },
      { heading: "Answers", weight: WEIGHTS.answer, body: { entries: answers.map(answerEntry) } },
    ],
  };
}
