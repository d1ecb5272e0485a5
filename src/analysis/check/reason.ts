import type { Verdict } from "../../capability/answer.ts";
import { snippet } from "../../statement/errors.ts";
import type { Expectation } from "../../statement/model.ts";
import type { Demands } from "./demands.ts";
import { forbids } from "./strength.ts";
import { type ConformanceItem, met } from "./verdict.ts";

/** All that a check's verdict follows from. */
export interface Judged {
  readonly verdict: Verdict;
  readonly level: Expectation;
  /** The items at that level or stronger. */
  readonly counted: readonly ConformanceItem[];
  readonly onSubject: Verdict;
  readonly demands: Demands;
}

const EXAMPLES = 3;

export function reasonFor({ verdict, level, counted, onSubject, demands }: Judged): string {
  const atLevel = `at the level ${level.replace("_", " ")}`;
  const subject = (): string => examples(demands.subject.map(({ anyOf }) => anyOf[0].text));
  if (verdict === "YES") return `The server declares all that is required ${atLevel}.`;
  if (onSubject === "NO")
    return `The server declares none of what the requirement is about: ${subject()}.`;
  const deciding = counted.filter((item) => met(item.expectation, item.verdict) === verdict);
  if (deciding.length > 0) {
    const names = deciding.map(({ capability, expectation }) =>
      forbids(expectation) ? `no ${capability}` : capability,
    );
    const share = `${deciding.length} of the ${counted.length} requirements ${atLevel}: ${examples(names)}`;
    return verdict === "NO"
      ? `The server does not meet ${share}.`
      : `The statement does not settle ${share}.`;
  }
  return demands.unresolvedImports.length > 0
    ? `Nothing fails, but the requirement imports what is not loaded: ${examples(demands.unresolvedImports)}.`
    : `The statement does not settle whether the server has any of what the requirement is about: ${subject()}.`;
}

/** Patient, and then the shortest, which are whole resource types before their parts, and profiles last. */
function examples(names: readonly string[]): string {
  const rank = (name: string): number => (name === "Patient" ? 0 : name.length);
  const shortest = names.toSorted((a, b) => rank(a) - rank(b)).slice(0, EXAMPLES);
  const more = names.length > EXAMPLES ? ` and ${names.length - EXAMPLES} more` : "";
  return shortest.map((name) => snippet(name, 120)).join(", ") + more;
}
