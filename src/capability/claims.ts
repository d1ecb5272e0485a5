import type { Shape } from "../statement/model.ts";
import { releaseOf } from "../statement/release.ts";
import { type Answer, answer, combine, type Verdict, verdictOf } from "./answer.ts";
import { ExpressionError, type Part, type Question } from "./expression.ts";
import { guideOf } from "./guides.ts";
import type { Knowledge } from "./knowledge.ts";
import { parseCapability } from "./parse.ts";
import {
  anywhereOperationPart,
  canonicalPart,
  fhirPart,
  guidePart,
  questionOf,
  resourcePart,
} from "./parts.ts";

/** The parts that a registrant vouches for, by their text. */
export type Claims = ReadonlySet<string>;

/** What these expressions say, and what follows from it: `Patient.read` vouches for `Patient`. */
export function claimsOf(declared: readonly string[], knowledge: Knowledge): Claims {
  const parts = questionsOf(declared, knowledge).flatMap((question) => question.parts);
  return new Set(
    [...parts, ...parts.flatMap((part) => implied(part, knowledge))].map(({ text }) => text),
  );
}

/** As `verdictOf`, but a claim turns UNKNOWN into YES. It never overrides a NO. */
export function verdictWithClaims(
  shape: Shape | undefined,
  claims: Claims,
  question: Question,
  knowledge: Knowledge,
): Verdict {
  const verdict = verdictOf(shape, question, knowledge);
  if (verdict !== "UNKNOWN" || claims.size === 0) return verdict;
  return combine(
    question.parts.map((part) =>
      claims.has(part.text) ? "YES" : verdictOf(shape, questionOf(part), knowledge),
    ),
  );
}

export function answerWithClaims(
  shape: Shape | undefined,
  claims: Claims,
  question: Question,
  knowledge: Knowledge,
): Answer {
  const own = answer(shape, question, knowledge);
  if (verdictWithClaims(shape, claims, question, knowledge) === own.verdict) return own;
  const reason = `This is the registrant's word: the registration declares it. ${own.reason}`;
  return { ...own, verdict: "YES", reason };
}

/** The claims that a statement answers NO to. */
export function driftOf(
  shape: Shape | undefined,
  declared: readonly string[],
  knowledge: Knowledge,
): Answer[] {
  return questionsOf(declared, knowledge)
    .map((question) => answer(shape, question, knowledge))
    .filter(({ verdict }) => verdict === "NO");
}

/** A stored claim can name a guide that has since left the configuration. */
function questionsOf(declared: readonly string[], knowledge: Knowledge): Question[] {
  return declared.flatMap((text) => {
    try {
      return parseCapability(text, knowledge);
    } catch (error) {
      if (error instanceof ExpressionError) return [];
      throw error;
    }
  });
}

function implied(part: Part, knowledge: Knowledge): Part[] {
  const parts: Part[] = part.resource ? [resourcePart(part.resource)] : [];
  if (part.kind === "OPERATION") parts.push(anywhereOperationPart(part.name));
  if (part.kind === "GUIDE") parts.push(guidePart(part.id));
  if (part.kind === "PROFILE") {
    const guide = guideOf(part.url, knowledge);
    parts.push(canonicalPart("PROFILE", part.url), ...(guide ? [guidePart(guide.id)] : []));
  }
  if (part.kind === "FHIR") {
    const broader = [releaseOf(part.code), /^\d+\.\d+/.exec(part.code)?.[0]];
    parts.push(...broader.flatMap((code) => (code ? fhirPart(code) : [])));
  }
  return parts;
}
