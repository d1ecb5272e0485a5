import { type ConformanceReport, check as checkWith } from "../analysis/check/check.ts";
import { type Comparison, compare as compareWith } from "../analysis/compare/compare.ts";
import { type Finding, lint as lintWith, type RuleSet } from "../analysis/lint/lint.ts";
import { type Match, type MatchWeights, match as matchWith } from "../analysis/match/match.ts";
import type { Requirement } from "../analysis/match/requirement.ts";
import { type Answer, answer } from "../capability/answer.ts";
import { detectGuides as detectGuidesWith, type GuideUse } from "../capability/guides.ts";
import { parseCapability } from "../capability/parse.ts";
import type { Statement } from "../statement/model.ts";
import { parseStatement as parseAlone } from "../statement/parse.ts";
import { parseSmartConfiguration, withSmart } from "../statement/smart.ts";
import { type CheckOptions, checkSettingsOf, parsed } from "./arguments.ts";
import { type ContextOptions, type DocumentInput, definitionsOf } from "./context.ts";

export interface ParseOptions {
  /** What the server answers at `.well-known/smart-configuration`. */
  readonly smart?: DocumentInput;
}

export interface CompareOptions extends ContextOptions {
  /** Where each was read from: definitions at a server's own host count as equal. */
  readonly leftBaseUrl?: string;
  readonly rightBaseUrl?: string;
  /** Whether both are one server's, whose OAuth endpoints must not move. By default, their addresses say. */
  readonly sameServer?: boolean;
}

export interface MatchOptions extends ContextOptions {
  readonly weights?: Partial<MatchWeights>;
}

export interface LintOptions extends ContextOptions {
  /** Exactly these sets. By default FHIR, SMART, and those whose guide the statement claims. */
  readonly rules?: readonly RuleSet[];
}

/**
 * Reads a CapabilityStatement or Conformance of any FHIR release.
 * @throws {DocumentError} if the input is malformed or is no statement.
 */
export function parseStatement(input: DocumentInput, { smart }: ParseOptions = {}): Statement {
  const statement = parseAlone(input);
  return smart === undefined ? statement : withSmart(statement, parseSmartConfiguration(smart));
}

/**
 * Whether the verdict is YES. `explain` tells NO from UNKNOWN.
 * @throws {ExpressionError} if `capability` is neither an expression nor a request.
 */
export function supports(
  statement: Statement,
  capability: string,
  options: ContextOptions = {},
): boolean {
  return explain(statement, capability, options).verdict === "YES";
}

/**
 * The verdict on a capability such as `Patient.read` or `GET Patient?name=x`, with its reason.
 * @throws {ExpressionError} if `capability` is neither an expression nor a request.
 */
export function explain(
  statement: Statement,
  capability: string,
  options: ContextOptions = {},
): Answer {
  if (typeof capability !== "string")
    throw new TypeError('Give one capability as text, such as "Patient.read". match takes many.');
  const { knowledge } = definitionsOf(options);
  return answer(parsed(statement), parseCapability(capability, knowledge), knowledge);
}

/** What a client written for `left` would find different on `right`. */
export function compare(
  left: Statement,
  right: Statement,
  options: CompareOptions = {},
): Comparison {
  const { leftBaseUrl, rightBaseUrl, sameServer } = options;
  const { knowledge } = definitionsOf(options);
  return compareWith(parsed(left), parsed(right), {
    knowledge,
    leftBaseUrl,
    rightBaseUrl,
    sameServer,
  });
}

/**
 * How well a statement meets a list of needs.
 * @throws {ExpressionError} if the requirement is empty or holds a malformed expression.
 */
export function match(
  statement: Statement,
  requirement: Requirement,
  options: MatchOptions = {},
): Match {
  const given = Object.entries(options.weights ?? {}).filter(([, weight]) => weight !== undefined);
  for (const [group, weight] of given) {
    if (!(Number.isFinite(weight) && weight > 0))
      throw new RangeError(`weights.${group} must be a number above 0.`);
  }
  const { knowledge } = definitionsOf(options);
  const weights = Object.fromEntries(given);
  return matchWith(parsed(statement), requirement, { knowledge, weights });
}

/** Whether a server declares what `against` asks for. Its imports are found in `definitions`. */
export function check(
  statement: Statement,
  against: Statement,
  options: CheckOptions = {},
): ConformanceReport {
  return checkWith(parsed(statement), parsed(against), checkSettingsOf(options));
}

/** What is wrong with a statement, worst first. */
export function lint(statement: Statement, options: LintOptions = {}): readonly Finding[] {
  const { knowledge } = definitionsOf(options);
  return lintWith(parsed(statement), { knowledge, rules: options.rules });
}

/** The implementation guides that a statement's URLs belong to. */
export function detectGuides(
  statement: Statement,
  options: ContextOptions = {},
): readonly GuideUse[] {
  return detectGuidesWith(parsed(statement), definitionsOf(options).knowledge);
}
