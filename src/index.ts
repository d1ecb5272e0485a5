// The entry `capgraph`. It runs in a browser, and every name here is kept for good.

export type { ConformanceReport } from "./analysis/check/check.ts";
export type { NotJudged } from "./analysis/check/not-judged.ts";
export type { ConformanceItem } from "./analysis/check/verdict.ts";
export type { Comparison } from "./analysis/compare/compare.ts";
export type { Difference, Severity } from "./analysis/compare/difference.ts";
export type { Blocker } from "./analysis/compatibility/blockers.ts";
export type { Coverage, VerdictCounts } from "./analysis/compatibility/counts.ts";
export type { Finding, RuleSet } from "./analysis/lint/lint.ts";
export type { Match } from "./analysis/match/match.ts";
export type { Requirement } from "./analysis/match/requirement.ts";
export type { Answer, Evidence, Verdict } from "./capability/answer.ts";
export { ExpressionError } from "./capability/expression.ts";
export type { Guide, GuideUse } from "./capability/guides.ts";
export type {
  CompatibilityOptions,
  CompatibilityReport,
  CompatibilityServer,
  ShapeFit,
} from "./library/apps.ts";
export { compatibility, readNeeds } from "./library/apps.ts";
export type { CheckOptions } from "./library/arguments.ts";
export type { ContextOptions, DocumentInput } from "./library/context.ts";
export type { FollowedEvent, FollowOptions, SubscriptionClient } from "./library/follow-events.ts";
export { followEvents } from "./library/follow-events.ts";
export type {
  CompareOptions,
  LintOptions,
  MatchOptions,
  ParseOptions,
} from "./library/functions.ts";
export {
  check,
  compare,
  detectGuides,
  explain,
  lint,
  match,
  parseStatement,
  supports,
} from "./library/functions.ts";
export { SubscriptionError } from "./library/subscription-errors.ts";
export type { NeedsReading } from "./needs/read.ts";
export { DocumentError } from "./statement/errors.ts";
export type { Statement } from "./statement/model.ts";
