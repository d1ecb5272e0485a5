import { type Answer, combine, type Verdict } from "../../capability/answer.ts";
import { groupBy } from "../../capability/memo.ts";
import { resourcePart } from "../../capability/parts.ts";
import { bind } from "../check/binding.ts";
import { answerOnDemand, type Candidate, verdictOnDemand } from "../check/candidate.ts";
import type { Demands } from "../check/demands.ts";
import type { Demand } from "../check/stated.ts";
import { forbids, reaches } from "../check/strength.ts";
import { met, type Terms, verdictOnSubject } from "../check/verdict.ts";
import { STEP_LENGTH, type Steps } from "../steps.ts";
import type { Judgement, Needs } from "./needs.ts";

/** The needs of a guide. A server meets them all just where `check` says YES. */
export function needsOfGuide(demands: Demands, { level, scope }: Terms): Needs {
  const subject = new Set(demands.subject);
  const byText = groupBy(
    demands.demands.filter((each) => reaches(each.expectation, level) || subject.has(each)),
    textOf,
  );
  const texts = [...byText.keys()];
  const places = new Map(texts.map((text, at) => [text, at]));
  // A demand that is bound to a server is a copy, with the same alternatives.
  const textsOf = new Map(demands.demands.map((demand) => [demand.anyOf, textOf(demand)]));

  function* verdictsOn(candidate: Candidate): Steps<Judgement["verdicts"]> {
    const verdicts: (Verdict | undefined)[] = texts.map(() => undefined);
    function note(demand: Demand, verdict: Verdict): void {
      const at = places.get(textsOf.get(demand.anyOf) as string) as number;
      verdicts[at] = combine([verdicts[at] ?? verdict, verdict]);
    }
    let count = 0;
    for (const demand of (yield* bind(candidate, demands, scope)).demands) {
      if (++count % STEP_LENGTH === 0) yield;
      if (reaches(demand.expectation, level))
        note(demand, met(demand.expectation, verdictOnDemand(candidate, demand)));
    }
    // A server needs one of the things that the guide is about, however weakly each is asked for.
    const onSubject = yield* verdictOnSubject(candidate, demands);
    for (const demand of subject) {
      if (++count % STEP_LENGTH === 0) yield;
      const verdict = verdictOnDemand(candidate, demand);
      if (verdict === onSubject) note(demand, verdict);
    }
    return verdicts;
  }

  return {
    texts,
    unresolvedImports: demands.unresolvedImports,
    askingFor: (blocker) => texts.filter((text) => [text, typeOf(byText, text)].includes(blocker)),
    *judge(candidate) {
      const verdicts = yield* verdictsOn(candidate);
      const verdictOn = (text: string): Verdict | undefined => verdicts[places.get(text) ?? -1];
      return {
        verdicts,
        verdictOn,
        answerOn(text) {
          const answers = (byText.get(text) ?? []).map((demand) => answerOn(candidate, demand));
          return (
            answers.find(({ verdict }) => verdict === verdictOn(text)) ?? (answers[0] as Answer)
          );
        },
        // To do without a type is to do without all that the guide asks of it.
        blockersOf(need, isMet) {
          const type = typeOf(byText, need);
          return [type === undefined || isMet(verdictOn(type)) ? need : type];
        },
      };
    },
  };
}

/** Where any of several will do, the first stands for them. */
function textOf({ anyOf: [part], expectation }: Demand): string {
  return forbids(expectation) ? `not ${part.text}` : part.text;
}

/** The need for the type that another need lies in. */
function typeOf(byText: ReadonlyMap<string, Demand[]>, need: string): string | undefined {
  const resource = byText.get(need)?.[0]?.resource;
  return resource === undefined ? undefined : resourcePart(resource).text;
}

/** Its verdict is on the need, so a server that declares what is forbidden gets NO. */
function answerOn(candidate: Candidate, demand: Demand): Answer {
  const { verdict, reason, evidence } = answerOnDemand(candidate, demand);
  return {
    capability: textOf(demand),
    verdict: met(demand.expectation, verdict),
    reason: forbids(demand.expectation) ? `The requirement forbids it. ${reason}` : reason,
    evidence,
  };
}
