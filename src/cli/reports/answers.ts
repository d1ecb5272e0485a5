import { type Answer, combine, type Evidence, type Verdict } from "../../capability/answer.ts";
import { type Entry, joined, type Phrase, toned } from "./report.ts";

export function answerEntry({ verdict, capability, reason, evidence }: Answer): Entry {
  return { tag: toned(verdict), title: capability, details: [reason, ...cited(evidence, reason)] };
}

/** A line for each place. Words that several places share, or the reason has, are not quoted again. */
export function cited(evidence: readonly Evidence[], reason: string): Phrase[] {
  return evidence.map(({ path, quote }, at) => {
    const isNew =
      quote && !reason.includes(quote) && evidence.findIndex((each) => each.quote === quote) === at;
    return { text: joined(": ", `at ${path}`, isNew && `"${quote}"`), tone: "dim" };
  });
}

export const verdictOfAll = (answers: readonly Answer[]): Verdict =>
  combine(answers.map(({ verdict }) => verdict));

/** Such as `1 YES, 2 NO`. */
export function tallyOf(answers: readonly Answer[]): string {
  const counts = ["YES", "NO", "UNKNOWN"].map((wanted) => {
    const { length } = answers.filter(({ verdict }) => verdict === wanted);
    return length > 0 && `${length} ${wanted}`;
  });
  return joined(", ", ...counts);
}
