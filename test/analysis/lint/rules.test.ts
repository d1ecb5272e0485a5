import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { RULE_SETS } from "../../../src/analysis/lint/lint.ts";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { resource } from "../../support/statements.ts";
import {
  CASES,
  clean,
  findingsOf,
  live,
  NOW,
  nhs,
  patient,
  security,
  smart,
  US_CORE,
  usCore,
  withRests,
} from "./cases.ts";

const RULES = Object.values(RULE_SETS).flat();
const idsOf = (given) => findingsOf(given).map(({ rule }) => rule);
const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");

/** The ids in the first column of a page's tables, each with the second column. */
const rowsOf = (page) =>
  [...page.matchAll(/^\| (`[^|]+`) \| ([^|]*) \|/gm)].flatMap(([, ids, second]) =>
    ids.split(", ").map((id) => [id.slice(1, -1), second]),
  );

describe("each rule", () => {
  test.each(CASES.map(([rule, bad, good = clean()]) => [rule, bad, good]))(
    "%s fires on its fault, and not without it",
    (rule, bad, good) => {
      expect(idsOf(bad)).toContain(rule);
      expect(idsOf(good)).not.toContain(rule);
    },
  );

  test("has a case", () => {
    expect(new Set(CASES.map(([rule]) => rule))).toEqual(new Set(RULES.map(({ id }) => id)));
  });

  test("is in the docs, with its severity", () => {
    const documented = rowsOf(read("docs/findings.md").split("## FHIR")[1]);
    expect(documented.sort()).toEqual(RULES.map(({ id, severity }) => [id, severity]).sort());
  });

  test("that the parser forgives is a finding, unless it always breaks an invariant", () => {
    const forgiven = rowsOf(read("docs/statements.md").split("## What is forgiven")[1]);
    const unlisted = forgiven
      .map(([id]) => id)
      .filter((id) => !RULES.some((rule) => rule.id === id));
    expect(unlisted).toEqual(["duplicate-resource", "duplicate-document"]);
  });
});

describe("there are no findings on", () => {
  const gaps = [resource("Goal"), patient({ interactions: ["read"] })];
  const claims = { ...usCore(), implementationGuide: nhs().implementationGuide };
  const side = { resource: gaps, security: security("SMART-on-FHIR") };
  test.each([
    ["a clean statement", clean()],
    ["a clean live server", { ...live(), ...smart() }],
    ["a US Core server", usCore()],
    ["an NHS Digital API", nhs()],
    ["the sample hospital", { raw: read("examples/statements/hospital.json") }],
    ["a client", { ...claims, rest: [{ mode: "client", ...side }] }],
    [
      "requirements",
      {
        ...claims,
        kind: "requirements",
        description: "Demands",
        software: undefined,
        implementation: undefined,
        rest: [{ mode: "server", ...side }],
      },
    ],
    [
      "a subset",
      {
        ...claims,
        meta: { tag: [{ code: "SUBSETTED" }] },
        format: undefined,
        software: undefined,
        implementation: undefined,
        rest: undefined,
      },
    ],
    [
      "a subset of the server side",
      withRests([{ mode: "server", resource: gaps }], { meta: { tag: [{ code: "SUBSETTED" }] } }),
    ],
    [
      "US Core's STU3 edition",
      usCore({ fhirVersion: "3.0.1", instantiates: [`${US_CORE}/CapabilityStatement/server`] }),
    ],
  ])("%s", (_name, given) => {
    expect(findingsOf(given)).toEqual([]);
  });
});

test("`rules` runs exactly those sets", () => {
  const raw = usCore({ status: "draft", format: ["xml"] });
  expect(idsOf({ raw })).toEqual(["us-core-json", "draft-status"]);
  expect(idsOf({ raw, rules: ["FHIR", "FHIR"] })).toEqual(["draft-status"]);
  expect(idsOf({ raw, rules: ["US_CORE"] })).toEqual(["us-core-json"]);
  expect(idsOf({ raw, rules: [] })).toEqual([]);
  expect(idsOf({ raw: clean(), rules: ["US_CORE"] })).toContain("us-core-patient");
  expect(() => idsOf({ raw, rules: ["UK"] })).toThrow("Use FHIR, SMART, US_CORE, NHS_DIGITAL");
});

test("the worst comes first, with its place and the value found", () => {
  const raw = clean({
    status: "draft",
    name: "my\u001b server",
    resources: [patient(), patient()],
  });
  expect(findingsOf(raw)).toMatchObject([
    { rule: "cpb-9", severity: "ERROR", path: "rest[0].resource[1]" },
    { rule: "cpb-0", severity: "WARNING", message: expect.stringContaining('"my server"') },
    { rule: "draft-status", severity: "INFO", path: "status" },
  ]);
});

test("a fault of 150 resources is one finding", () => {
  const resources = Array.from({ length: 150 }, (_, n) =>
    resource(`Type${n}`, { readHistory: "true" }),
  );
  expect(findingsOf(clean({ resources }))).toMatchObject([
    { rule: "boolean-as-string", message: expect.stringContaining("at least 19 more") },
    { rule: "search-without-params", message: expect.stringContaining("Type4 and 145 more") },
  ]);
});

test("one misspelling on many resources is one finding, and many misspellings are ten", () => {
  const types = Array.from({ length: 30 }, (_, n) => `Type${n}`);
  const findings = (codeOf) =>
    findingsOf(
      clean({ resources: types.map((type) => resource(type, { interactions: [codeOf(type)] })) }),
    );
  expect(findings(() => "read.")).toMatchObject([
    {
      path: "rest.resource.interaction",
      message: expect.stringMatching(/Did you mean read\?.*Type4 and 25 more/),
    },
  ]);
  const many = findings((type) => type);
  expect(many).toHaveLength(10);
  expect(many[9].message).toContain("20 more of this kind");
});

test("a profile that derives from US Core's Patient counts as it", () => {
  const own = "https://fhir.test/StructureDefinition/Patient";
  const raw = usCore({ resources: [patient({ supportedProfile: [own] })] });
  const baseProfiles = (url) =>
    url === own ? [`${US_CORE}/StructureDefinition/us-core-patient`] : [];
  expect(idsOf({ raw })).toContain("us-core-patient");
  expect(idsOf({ raw, knowledge: { ...BUILT_IN, baseProfiles } })).not.toContain("us-core-patient");
});

test.each([
  [{ baseUrl: "http://fhir.test/r4?key=secret" }, "WARNING"],
  [{ baseUrl: "http://localhost:8080" }, "INFO"],
  [{ certificateExpiresAt: NOW + 1 }, "WARNING"],
  [{ certificateExpiresAt: NOW - 1 }, "ERROR"],
])("the transport %j is graded %s, and shows no secret", (transport, severity) => {
  expect(findingsOf(live(transport))).toMatchObject([
    { severity, message: expect.not.stringContaining("secret") },
  ]);
});
