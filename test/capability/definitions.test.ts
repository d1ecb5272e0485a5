import { expect, test } from "vitest";
import { explain, parseStatement } from "../../src/index.ts";
import { GUIDE, profile } from "../support/definitions.ts";
import { resource, statement } from "../support/statements.ts";

const ELSEWHERE = "https://other.example/base";
const definitions = [
  profile("lab", "result", { version: "1.0.0" }),
  profile("lab", "result", { version: "2.0.0" }),
  profile("result", "old", { version: "1.0.0" }),
  profile("result", "", { version: "2.0.0", baseDefinition: ELSEWHERE }),
  profile("", "", { version: "2.0.0", url: ELSEWHERE }),
];

test.each([
  ["lab|1.0.0", `${GUIDE}/old`, "YES"],
  ["lab|2.0.0", `${GUIDE}/old`, "NO"],
  ["lab|1.0", `${GUIDE}/result|1.0.0`, "YES"],
  ["lab|1.0.0", `${GUIDE}/result|2.0.0`, "NO"],
  ["lab", `${GUIDE}/result|2.0.0`, "UNKNOWN"],
  ["lab|3.0.0", `${GUIDE}/result|2.0.0`, "UNKNOWN"],
  ["lab|3.0.0", ELSEWHERE, "YES"],
  ["lab|2.0.0", `${ELSEWHERE}|2.0.0`, "UNKNOWN"],
])("on a server that lists %s, the base %s is %s", (listed, base, verdict) => {
  const supportedProfile = [`${GUIDE}/${listed}`];
  const actual = parseStatement(statement([resource("Practitioner", { supportedProfile })]));
  expect(explain(actual, `profile:${base}`, { definitions }).verdict).toBe(verdict);
});
