import { expect, test } from "vitest";
import { candidateOf } from "../../../src/analysis/check/candidate.ts";
import { reportOn } from "../../../src/analysis/check/check.ts";
import { demandsOf } from "../../../src/analysis/check/demands.ts";
import { verdictOn } from "../../../src/analysis/check/verdict.ts";
import { atOnce } from "../../../src/analysis/steps.ts";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { seededRandom } from "../../support/random.ts";
import { guide, mark, server } from "./guides.ts";

const random = seededRandom(14);
const some = (items, share) => items.filter(() => random() < share);
const oneOf = (items) => items[Math.floor(random() * items.length)];
const anyMark = () =>
  mark(oneOf(["", "", "SHALL", "SHOULD", "SHOULD", "MAY", "MAY", "SHOULD-NOT", "SHALL-NOT"]));

/** The arguments of `guide` or `server`, with about this share of the entries that they can have. */
function randomStatement(share, marked) {
  const entries = (key, values) =>
    some(values, share).map((each) => ({ [key]: each, ...marked() }));
  const resources = some(["Patient", "Goal", "Group"], 0.6).map((type) => ({
    type,
    ...marked(),
    interaction: entries("code", ["read", "search-type"]),
    searchParam: entries("name", ["_id", "_lastUpdated", "_lastupdated"]),
    operation: entries("name", ["export"]),
    conditionalDelete: some(["multiple", "single"], share / 2)[0],
  }));
  const format = some(["json", "xml"], 0.8);
  const rest = { ...marked(), interaction: entries("code", ["batch"]) };
  const meta = { tag: some([{ code: "SUBSETTED" }], 0.1) };
  return [resources, { format, _format: format.map(() => marked() || null), rest, meta }];
}

test("the quick verdict, the report and its outcome agree, and LISTED is never the stricter", () => {
  const seen = new Set();
  for (let round = 0; round < 200; round++) {
    const [resources, top] = randomStatement(0.25, anyMark);
    const imports = some(["urn:base"], 0.3);
    const against = guide(resources, { ...top, imports, _imports: [anyMark() || null] });
    const base = random() < 0.7 ? guide(...randomStatement(0.15, anyMark)) : undefined;
    const demands = atOnce(demandsOf(against, BUILT_IN, () => base));
    const candidate = candidateOf(server(...randomStatement(0.9, () => "")), BUILT_IN);
    const level = oneOf(["SHALL", "SHALL", "SHOULD", "MAY"]);
    const [all, listed] = ["ALL", "LISTED"].map((scope) => {
      const { verdict, outcome } = atOnce(reportOn(candidate, demands, { level, scope }));
      const quick = atOnce(verdictOn(candidate, demands, { level, scope }));
      const hasError = outcome.issue.some(({ severity }) => severity === "error");
      expect([quick, hasError], `round ${round}`).toEqual([verdict, verdict === "NO"]);
      return verdict;
    });
    seen.add(`${all} ${listed}`);
  }
  // Allowed, but too rare to be sure of.
  seen.delete("NO UNKNOWN");
  expect([...seen].sort()).toEqual(["NO NO", "NO YES", "UNKNOWN UNKNOWN", "YES YES"]);
});
