// A program written against the first release. It is compiled, never run. Add to it; change nothing.
import { createServer } from "node:http";
import * as core from "capgraph";
import * as node from "capgraph/node";

const input: core.DocumentInput[] = ["{}", new Uint8Array(), new ArrayBuffer(0), {}];
const guide: core.Guide = { id: "north", name: "North", prefixes: ["north.example"] };
const context: core.ContextOptions = { definitions: input, guides: [guide] };
const parsing: core.ParseOptions = { smart: "{}" };
const comparing: core.CompareOptions = { ...context, leftBaseUrl: "a", rightBaseUrl: "b" };
const matching: core.MatchOptions = { ...context, weights: { resources: 1 } };
const checking: core.CheckOptions = { ...context, level: "SHOULD", scope: "LISTED" };
const rules: core.RuleSet[] = ["FHIR", "SMART", "US_CORE", "NHS_DIGITAL"];
const linting: core.LintOptions = { ...context, rules };
const requirement: core.Requirement = { capabilities: ["Patient.read"], resources: ["Patient"] };
const fetching: node.FetchOptions = {
  bearerToken: "token",
  headers: { a: "b" },
  timeoutMs: 1,
  signal: AbortSignal.abort(),
};
const options: node.CapgraphOptions = { database: ":memory:", servers: ["statements"] };

const statement: core.Statement = core.parseStatement("{}", parsing);
export const supported: boolean = core.supports(statement, "Patient", context);
const answer: core.Answer = core.explain(statement, "Patient", context);
export const verdict: core.Verdict = answer.verdict;
const comparison: core.Comparison = core.compare(statement, statement, comparing);
const differences: readonly core.Difference[] = comparison.differences;
export const severities: core.Severity[] = differences.map(({ severity }) => severity);
export const match: core.Match = core.match(statement, requirement, matching);
const report: core.ConformanceReport = core.check(statement, statement, checking);
export const items: readonly core.ConformanceItem[] = report.items;
export const findings: readonly core.Finding[] = core.lint(statement, linting);
export const guides: readonly core.GuideUse[] = core.detectGuides(statement, context);
export const fetched: core.Statement = await node.fetchStatement(new URL("a:b"), fetching);

const capgraph: node.Capgraph = await node.createCapgraph(options);
createServer(capgraph.handler).on("upgrade", capgraph.upgrade);
await capgraph.close();

// Options may be left out, and the entry for Node has all that the other has.
const both: typeof core = node;
both.parseStatement("{}");
both.supports(statement, "Patient");
both.explain(statement, "Patient");
both.compare(statement, statement);
both.match(statement, {});
both.check(statement, statement);
both.lint(statement);
both.detectGuides(statement);
await node.fetchStatement("a:b");
await node.createCapgraph();

export function explainFailure(error: unknown): node.FetchErrorCode | string | undefined {
  if (error instanceof node.FetchError) return error.code;
  if (error instanceof node.UrlError) return error.message;
  if (error instanceof core.DocumentError) return error.message;
  return error instanceof core.ExpressionError ? error.message : undefined;
}

// @ts-expect-error A type that had decayed to `any` would let this through.
core.supports(statement, 1);
