import { type Verdict, verdictOf } from "../../capability/answer.ts";
import { splitCanonical } from "../../capability/codes.ts";
import type { Part } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { declaredParts } from "../../capability/list.ts";
import { memoWithKnowledge } from "../../capability/memo.ts";
import { compartmentPart, questionOf, sentMessagePart } from "../../capability/parts.ts";
import type { Shape, Statement } from "../../statement/model.ts";

/** One of the two statements, ready to be asked about the other's capabilities. */
export interface Side {
  readonly statement: Statement;
  /** What it declares, by canonical spelling, sorted. */
  readonly parts: ReadonlyMap<string, Part>;
  verdictOn(part: Part): Verdict;
}

const COMPARTMENTS = ["Device", "Encounter", "Patient", "Practitioner", "RelatedPerson"];

export const sideOf = memoWithKnowledge((statement: Statement, knowledge): Side => {
  const ask = (part: Part): Verdict => verdictOnPart(statement, part, knowledge);
  const compartments = COMPARTMENTS.map(compartmentPart).filter((part) => ask(part) === "YES");
  const declared = [
    ...declaredParts(statement, knowledge),
    ...compartments,
    ...sentMessages(statement),
  ]
    .filter((part) => part !== undefined)
    .sort((a, b) => (a.text < b.text ? -1 : 1));
  const parts = new Map(declared.map((part) => [part.text, part]));
  return { statement, parts, verdictOn: (part) => (parts.has(part.text) ? "YES" : ask(part)) };
});

/** Each with and without its version, as received messages are listed. */
function sentMessages({ messages }: Shape): Part[] {
  return messages
    .filter(({ mode }) => mode === "sender")
    .flatMap(({ definition }) => [definition, splitCanonical(definition).url].map(sentMessagePart));
}

function verdictOnPart(shape: Shape, part: Part, knowledge: Knowledge): Verdict {
  return verdictOf(shape, questionOf(part), knowledge);
}
