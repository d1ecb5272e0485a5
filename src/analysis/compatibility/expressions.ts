import type { Verdict } from "../../capability/answer.ts";
import { ExpressionError, type Part, type Question } from "../../capability/expression.ts";
import { groupBy } from "../../capability/memo.ts";
import { questionOf, searchParamPart } from "../../capability/parts.ts";
import { mapInSteps } from "../steps.ts";
import type { IsMet, Needs } from "./needs.ts";

type Parse = (expression: string) => Question;
type VerdictOn = (question: Question) => Verdict;

/** The needs of an app: capability expressions, and whole requests. */
export function needsOfQuestions(given: readonly Question[], parse: Parse): Needs {
  const needs = new Map(given.map((question) => [question.text, question]));
  const asked = [...needs.values()].flatMap((need) =>
    [need, ...need.parts.flatMap(piecesOf).map(questionOf)].map((piece) => ({ need, piece })),
  );
  const byCapability = groupBy(asked, ({ piece }) => piece.text);
  const questionFor = (text: string): Question => byCapability.get(text)?.[0]?.piece ?? parse(text);
  return {
    texts: [...needs.keys()],
    unresolvedImports: [],
    askingFor: (blocker) => [...new Set(byCapability.get(blocker)?.map(({ need }) => need.text))],
    *judge(candidate) {
      const verdictOn: VerdictOn = (question) => candidate.verdict(question);
      return {
        verdicts: yield* mapInSteps(needs.values(), verdictOn),
        verdictOn: (capability) => verdictOn(questionFor(capability)),
        answerOn: (capability) => candidate.answer(questionFor(capability)),
        blockersOf: (need, isMet) => blockersOf(questionFor(need), { verdictOn, isMet, parse }),
      };
    },
  };
}

/**
 * What a need is made of that the server lacks. If it lacks none of that, or would refuse what is
 * left of the request without it, the blocker is the need itself.
 */
function blockersOf(
  need: Question,
  { verdictOn, isMet, parse }: { verdictOn: VerdictOn; isMet: IsMet; parse: Parse },
): string[] {
  const lacks = (part: Part): boolean => !isMet(verdictOn(questionOf(part)));
  let missing = need.parts.filter(lacks).flatMap(piecesOf).filter(lacks);

  // Without its interaction or operation there is no request left, so the rest is of no account.
  const essential = missing.filter((part) => itemOf(part) === undefined);
  const worst = essential.find((part) => verdictOn(questionOf(part)) === "NO") ?? essential[0];
  if (worst) return [worst.text];

  function worksWithout(parts: readonly Part[]): boolean {
    const rest = without(need, parts, parse);
    return !rest || isMet(verdictOn(rest));
  }
  if (missing.length === 0 || !worksWithout(missing)) return [need.text];
  // A parameter that cannot be used alone may still work beside the others.
  for (const part of missing) {
    const others = missing.filter((other) => other !== part);
    if (others.length > 0 && worksWithout(others)) missing = others;
  }
  return missing.map(({ text }) => text);
}

/** What stands against a request as a whole is no piece of it. */
function piecesOf(part: Part): Part[] {
  if (part.kind === "REQUEST") return [];
  if (part.kind !== "SEARCH_COMBINATION") return [part];
  return part.names.map((name) => searchParamPart(part.resource, name));
}

/** The item of a query string that asks for a part. Undefined if none does. */
function itemOf({ kind, text }: Part): string | undefined {
  if (kind === "FORMAT" || kind === "FHIR") return "_format";
  const isInQuery = kind === "SEARCH_PARAM" || kind === "INCLUDE";
  return isInQuery ? text.slice(text.indexOf("?") + 1) : undefined;
}

/** The need as its author would write it without these parts. Undefined if nothing is left. */
function without(need: Question, parts: readonly Part[], parse: Parse): Question | undefined {
  const [path = "", query = ""] = need.text.split("?");
  const dropped = new Set(parts.map(itemOf));
  const items = query
    .split("&")
    .filter((item) => item && !dropped.has(item.replace(/(?<=^_format|^_type)=.*/, "")));
  if (items.length === 0 && !need.parts.some(({ kind }) => kind === "REQUEST")) return undefined;
  try {
    return parse(items.length > 0 ? `${path}?${items.join("&")}` : path);
  } catch (error) {
    // Such as a conditional update with no search.
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
