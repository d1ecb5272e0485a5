// The entry `capgraph`. It runs in a browser, and every name here is kept for good.
export type { Answer, Verdict } from "./capability/answer.ts";
export type { ConformanceItem, ConformanceReport } from "./capability/check/check.ts";
export type { Comparison } from "./capability/compare/compare.ts";
export type { Difference, Severity } from "./capability/compare/difference.ts";
export { ExpressionError } from "./capability/expression.ts";
export type { Guide, GuideUse } from "./capability/guides.ts";
export type { Finding, RuleSet } from "./capability/lint/lint.ts";
export type { Match } from "./capability/match.ts";
export type { Requirement } from "./capability/requirement.ts";
export type { ContextOptions, DocumentInput } from "./library/context.ts";
export type {
  CheckOptions,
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
export { DocumentError } from "./statement/errors.ts";
export type { Statement } from "./statement/model.ts";
