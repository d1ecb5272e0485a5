import { type Answer, combine, type Evidence, type Verdict } from "../../capability/answer.ts";
import { type Entry, joined, type Phrase, toned } from "./report.ts";

export function answerEntry({ verdict, capability, reason, evidence }: Answer): Entry {
  return { tag: toned(verdict), title: capability, details: [reason, ...evidence.map(cited)] };
}

export function cited({ path, quote }: Evidence): Phrase {
  return { text: joined(": ", `at ${path}`, quote && `"${quote}"`), tone: "dim" };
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
