import { type Answer, answer, type Verdict } from "../../capability/answer.ts";
import type { Part, Question } from "../../capability/expression.ts";
import { BUILT_IN, type Knowledge } from "../../capability/knowledge.ts";
import { parseCapability } from "../../capability/parse.ts";
import { fhirPart, questionOf } from "../../capability/parts.ts";
import type { Shape } from "../../statement/model.ts";
import { RELEASES } from "../../statement/release.ts";
import { type ParsedRequirement, parseRequirement, type Requirement } from "./requirement.ts";

/** Best first. */
export const QUALITIES = ["EXACT", "COMPATIBLE", "PARTIAL", "NONE"] as const;
export type MatchQuality = (typeof QUALITIES)[number];

/** How much each group of capabilities counts toward the score. */
export interface MatchWeights {
  /** Resource types and their interactions. */
  readonly resources: number;
  readonly operations: number;
  /** Profiles and guides. */
  readonly profiles: number;
  /** Search, and everything else. */
  readonly search: number;
}

export const DEFAULT_WEIGHTS: MatchWeights = {
  resources: 1,
  operations: 0.8,
  profiles: 0.6,
  search: 0.4,
};

export interface Grade {
  readonly quality: MatchQuality;
  /** From 0 to 1, to three decimals. */
  readonly score: number;
}

export interface Match extends Grade {
  readonly matched: readonly string[];
  readonly missing: readonly Answer[];
}

const GROUPS = ["resources", "operations", "profiles", "search"] as const;
const [RESOURCES, OPERATIONS, PROFILES, SEARCH] = [0, 1, 2, 3];

const RELEASE_QUESTIONS = RELEASES.map(fhirPart).map(questionOf);

/** How well one statement meets a requirement. */
export function match(
  shape: Shape,
  requirement: Requirement,
  {
    knowledge = BUILT_IN,
    weights,
  }: { knowledge?: Knowledge; weights?: Partial<MatchWeights> } = {},
): Match {
  const parsed = parseRequirement(requirement, (text) => parseCapability(text, knowledge));
  const ask = (question: Question): Answer => answer(shape, question, knowledge);
  const verdicts = parsed.needs.map((need) => ask(need).verdict);
  const age = ageVerdict(parsed, shape, (question) => ask(question).verdict);
  return {
    ...grade(parsed, verdicts, age, { ...DEFAULT_WEIGHTS, ...weights }),
    ...account(parsed, shape, ask),
  };
}

/** `verdicts` are those on `needs`, in order; `age` is from `ageVerdict`. */
export function grade(
  { needs }: ParsedRequirement,
  verdicts: readonly Verdict[],
  age: Verdict,
  weights: MatchWeights,
): Grade {
  const groups = GROUPS.map((name) => ({ weight: weights[name], asked: 0, met: 0 }));
  let isRuledOut = age === "NO";
  let [asked, met] = [0, 0];
  needs.forEach(({ parts: [part] }, at) => {
    const group = part && groups[groupOf(part)];
    if (!group || isNoNeed(part, verdicts[at])) return;
    asked++;
    const isMet = Number(verdicts[at] === "YES");
    group.asked++;
    group.met += isMet;
    met += isMet;
    if (part.kind === "FHIR" && verdicts[at] === "NO") isRuledOut = true;
  });

  let weighted = 0;
  let total = 0;
  const shares = groups.map((group, at) => {
    const share = group.asked === 0 ? 1 : group.met / group.asked;
    if (at === SEARCH && group.asked === 0) return share;
    weighted += group.weight * share;
    total += group.weight;
    return share;
  });
  const score = Math.round((1000 * weighted) / total) / 1000;
  const first = shares[RESOURCES] ?? 1;

  if (met === asked && age === "YES") return { quality: "EXACT", score };
  if (isRuledOut || first < 0.5 || met === 0) return { quality: "NONE", score };
  const hasOther = groups.some(
    (group, at) => at !== RESOURCES && group.asked > 0 && group.met * 2 >= group.asked,
  );
  return { quality: first === 1 && hasOther ? "COMPATIBLE" : "PARTIAL", score };
}

/** Whether the server is at least `minFhirVersion`. Its release is asked, so that a claim can give it. */
export function ageVerdict(
  { minFhir }: ParsedRequirement,
  shape: Shape | undefined,
  verdictOf: (question: Question) => Verdict,
): Verdict {
  if (!minFhir) return "YES";
  const release = RELEASE_QUESTIONS.findIndex((question) => verdictOf(question) === "YES");
  if (release < 0) return "UNKNOWN";
  const order =
    release - RELEASES.indexOf(minFhir.release) ||
    compareVersions(shape?.fhirVersion, minFhir.version);
  if (order >= 0) return "YES";
  // A server that declares `$versions` may speak a later release too.
  const later = RELEASE_QUESTIONS.slice(RELEASES.indexOf(minFhir.release));
  return later.some((question) => verdictOf(question) === "UNKNOWN") ? "UNKNOWN" : "NO";
}

/** Names what is met, and gives the reason for the rest. */
export function account(
  requirement: ParsedRequirement,
  shape: Shape | undefined,
  ask: (question: Question) => Answer,
): Pick<Match, "matched" | "missing"> {
  const answers = requirement.needs.flatMap((need) => {
    const answer = ask(need);
    return isNoNeed(need.parts[0], answer.verdict) ? [] : answer;
  });
  const missing = answers.filter(({ verdict }) => verdict !== "YES");
  const verdict = ageVerdict(requirement, shape, (question) => ask(question).verdict);
  const minimum = requirement.minFhir?.version ?? requirement.minFhir?.release;
  if (verdict !== "YES") {
    const fact = verdict === "NO" ? "is older" : "does not show that it has one";
    missing.push({
      capability: `fhir:${minimum}`,
      verdict,
      reason: `FHIR ${minimum} or later is asked for, and the server ${fact}.`,
      evidence: shape ? [{ path: "fhirVersion" }] : [],
    });
  }
  return {
    matched: answers.filter((each) => each.verdict === "YES").map(({ capability }) => capability),
    missing,
  };
}

/** That nothing restricts a request is no capability, and earns nothing. */
function isNoNeed(part: Part | undefined, verdict: Verdict | undefined): boolean {
  return part?.kind === "REQUEST" && verdict === "YES";
}

function groupOf({ kind, resource }: Part): number {
  if (kind === "RESOURCE" || (kind === "INTERACTION" && resource !== undefined)) return RESOURCES;
  if (kind === "OPERATION") return OPERATIONS;
  return kind === "PROFILE" || kind === "GUIDE" ? PROFILES : SEARCH;
}

/** Over the numbers that both give, so `4.0` is not older than `4.0.1`. */
function compareVersions(a = "", b = ""): number {
  const numbersOf = (version: string): number[] =>
    /^\d+(\.\d+)*/.exec(version)?.[0].split(".").map(Number) ?? [];
  const others = numbersOf(b);
  return (
    numbersOf(a)
      .map((number, at) => number - (others[at] ?? number))
      .find((difference) => difference !== 0) ?? 0
  );
}
