import { firstParam } from "../../capability/codes.ts";
import { findParam, findResource } from "../../capability/declared/resources.ts";
import { ExpressionError, type Part, type Question } from "../../capability/expression.ts";
import { memo } from "../../capability/memo.ts";
import { questionOf, searchParamPart } from "../../capability/parts.ts";
import type { Shape } from "../../statement/model.ts";
import type { Candidate } from "../check/candidate.ts";
import { mapInSteps } from "../steps.ts";
import type { IsMet, Needs } from "./needs.ts";

type Parse = (expression: string) => Question;

/** The needs of an app: capability expressions, and whole requests. */
export function needsOfQuestions(given: readonly Question[], parse: Parse): Needs {
  const needs = new Map(given.map((question) => [question.text, question]));
  /** The needs, and the blockers that have been found in them. */
  const questions = new Map(needs);
  const questionFor = (text: string): Question => questions.get(text) as Question;
  const asksFor = (need: Question, blocker: string): boolean =>
    need.text === blocker ||
    need.parts.some((part) => piecesOf(part).some(({ text }) => text === blocker));
  return {
    texts: [...needs.keys()],
    unresolvedImports: [],
    askingFor: (blocker) =>
      [...needs.values()].filter((need) => asksFor(need, blocker)).map(({ text }) => text),
    *judge(candidate) {
      return {
        verdicts: yield* mapInSteps(needs.values(), (need) => candidate.verdict(need)),
        verdictOn: (capability) => candidate.verdict(questionFor(capability)),
        answerOn: (capability) => candidate.answer(questionFor(capability)),
        blockersOf(need, isMet) {
          const missing = missingFrom(questionFor(need), candidate, isMet, parse);
          for (const part of missing) questions.set(part.text, asQuestion(part));
          return missing.length > 0 ? missing.map(({ text }) => text) : [need];
        },
      };
    },
  };
}

/** How many things a need asks for. The work and the memory that it takes follow that. */
export function sizeOf({ parts }: Question): number {
  return parts.reduce(
    (sum, part) => sum + (part.kind === "SEARCH_COMBINATION" ? part.names.length : 1),
    1,
  );
}

/**
 * The pieces of a need that the server lacks. There are none if it would refuse what is left of the
 * request without them, so that the whole need has to go.
 */
function missingFrom(need: Question, candidate: Candidate, isMet: IsMet, parse: Parse): Part[] {
  const verdictOn = (part: Part) => candidate.verdict(asQuestion(part));
  const lacks = (part: Part): boolean => !isMet(verdictOn(part));
  const failing = need.parts.filter((part) => part.kind !== "REQUEST" && lacks(part));

  // Without its interaction or operation there is no request left, so the rest is of no account.
  const essential = failing.filter(({ kind }) => !IN_A_QUERY.includes(kind));
  const worst = essential.find((part) => verdictOn(part) === "NO") ?? essential[0];
  if (worst) return [worst];

  const missing = failing.flatMap((part) =>
    part.kind === "SEARCH_COMBINATION"
      ? piecesOf(part).filter(
          (piece) => lacks(piece) && !isForUseWithOthers(candidate.shape, piece),
        )
      : part,
  );
  const rest = missing.length > 0 ? without(need, missing, parse) : undefined;
  return !rest || isMet(candidate.verdict(rest)) ? missing : [];
}

const IN_A_QUERY: readonly Part["kind"][] = [
  "SEARCH_PARAM",
  "SEARCH_COMBINATION",
  "INCLUDE",
  "FORMAT",
  "FHIR",
];

const asQuestion = memo(questionOf);

const piecesOf = memo((part: Part): readonly Part[] =>
  part.kind === "SEARCH_COMBINATION"
    ? part.names.map((name) => searchParamPart(part.resource, name))
    : [part],
);

/** Such a parameter is NO when it is asked alone, and yet it is there. */
function isForUseWithOthers(shape: Shape | undefined, piece: Part): boolean {
  if (!shape || piece.kind !== "SEARCH_PARAM") return false;
  const resource = piece.resource === undefined ? undefined : findResource(shape, piece.resource);
  return findParam(shape, resource, firstParam(piece.name))?.allowStandalone === false;
}

/** The item of a query string that asks for a part. */
function itemOf({ kind, text }: Part): string {
  return kind === "FORMAT" || kind === "FHIR" ? "_format" : text.slice(text.indexOf("?") + 1);
}

const cutUp = memo(({ text }: Question) => {
  const [path = "", query] = text.split("?");
  const written = (query?.split("&") ?? []).map((item) => ({
    item,
    asks: item.replace(/(?<=^_format|^_type)=.*/, ""),
  }));
  return { path, written };
});

/** The need as its author would write it without these parts. Undefined if nothing is left. */
function without(need: Question, parts: readonly Part[], parse: Parse): Question | undefined {
  const { path, written } = cutUp(need);
  const dropped = parts.map(itemOf);
  const items = written.filter(({ asks }) => !dropped.includes(asks)).map(({ item }) => item);
  if (items.length === 0 && !need.parts.some(({ kind }) => kind === "REQUEST")) return undefined;
  try {
    return parse(items.length > 0 ? `${path}?${items.join("&")}` : path.replace(/ $/, " /"));
  } catch (error) {
    // Such as a conditional update with no search.
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
