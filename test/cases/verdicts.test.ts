import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { explain, match, parseStatement } from "../../src/index.ts";
import { runJson } from "../cli/setup.ts";
import { openCapgraph, startCapgraph } from "../support/capgraph.ts";
import { corpus, corpusPath } from "../support/corpus.ts";
import { runCli } from "../support/process.ts";

const fixture = (name) => join(import.meta.dirname, "fixtures", `${name}.json`);
const read = (path) => parseStatement(readFileSync(path));

const OBSERVATION = "rest.resource[Observation]";
const REQUIRED = `${OBSERVATION}.extension[ah-search-parameter-metadata]`;
const AUDIT = "rest.resource[AuditEvent]";

/** For each file: an expression, its verdict, and a path that its evidence must have. */
const CASES = {
  "required-parameter": [
    ["GET Observation?code=x", "NO", REQUIRED],
    ["GET Observation", "NO", REQUIRED],
    ["POST Observation/_search?code=x", "NO", REQUIRED],
    ["GET Observation?code=x&patient=1", "YES", `${OBSERVATION}.searchParam[patient]`],
    ["Observation?code", "YES", `${OBSERVATION}.searchParam[code]`],
  ],
  "renamed-operation": [
    ["DocumentReference/$docref", "YES", "rest.resource[DocumentReference].operation[FetchDocs]"],
    ["$FetchDocs", "YES", "rest.resource[DocumentReference].operation[FetchDocs]"],
  ],
  "wrong-yes": [
    ["GET Observation/1?_format=xml", "NO", "format"],
    ["GET Observation/1?_format=application/fhir+json", "YES", "format[json]"],
    ["DELETE AuditEvent?date=1", "UNKNOWN", `${AUDIT}.conditionalDelete`],
    ["GET Observation?_include=Observation:code", "NO", `${OBSERVATION}.searchParam[code].type`],
    ["GET Observation?_include=Patient:organization", "NO", `${OBSERVATION}.searchInclude[*]`],
    ["GET Observation?_include=Observation:subject", "UNKNOWN", `${OBSERVATION}.searchParam`],
    ["Observation?_lastUpdated", "UNKNOWN", `${OBSERVATION}.searchParam[_lastupdated]`],
  ],
  "no-id": [
    ["GET Condition?_id=1", "UNKNOWN", "rest.resource[Condition].searchParam"],
    ["GET Condition?_tag=a", "NO", "rest.resource[Condition].searchParam"],
  ],
  "several-types": [
    [
      "GET ?_type=Encounter,Procedure&patient=1",
      "YES",
      "rest.resource[Procedure].searchParam[patient]",
    ],
    ["GET ?_type=Claim,Coverage", "NO", "rest.resource"],
    ["GET ?_type=Encounter,Procedure&date=1", "NO", "rest.resource[Encounter].searchParam"],
  ],
  "patch-xml-only": [
    ["format:xml", "NO", "format"],
    ["format:fhirpath-patch", "YES", "patchFormat[fhirpath-patch+xml]"],
    ["format:json-patch", "NO", "patchFormat"],
  ],
  "patch-server": [
    ["format:json-patch", "YES", "patchFormat[json-patch]"],
    ["format:fhirpath-patch", "NO", "patchFormat"],
  ],
  "delete-single": [
    ["Observation.conditional-delete", "YES", `${OBSERVATION}.conditionalDelete`],
    ["Observation.conditional-delete-multiple", "NO", `${OBSERVATION}.conditionalDelete`],
  ],
};

const PATIENT_DOCUMENTATION = `${OBSERVATION}.searchParam[patient].documentation`;
const REAL_CASES = {
  "ehr/oracle-health_r4.json": [
    ["GET Observation?code=x", "UNKNOWN", PATIENT_DOCUMENTATION],
    ["GET Observation?code=x&patient=1", "YES", `${OBSERVATION}.searchParam[code]`],
    [
      "DocumentReference/$docref",
      "YES",
      "rest.resource[DocumentReference].operation[USCoreFetchDocumentReferences]",
    ],
  ],
};

const ANSWER = "capability verdict reason evidence { path quote }";
const EXPLAIN = `query ($id: ID!, $asked: [String!]!) { server(id: $id) {
  explain(capabilities: $asked) { ${ANSWER} }
  statement { explain(capabilities: $asked) { ${ANSWER} } }
} }`;
const withoutNulls = (value) => JSON.parse(JSON.stringify(value, (_, each) => each ?? undefined));

describe("the library, the CLI and the API give the same answer", () => {
  const files = [
    ...Object.entries(CASES).map(([name, rows]) => ({ name, path: fixture(name), rows })),
    ...Object.entries(corpus ? REAL_CASES : {}).map(([file, rows]) => {
      return { name: "real", path: corpusPath(file), rows };
    }),
  ];
  let api;
  beforeAll(async () => {
    api = await openCapgraph({ servers: files.map(({ name, path }) => `${name}=${path}`) });
  });
  afterAll(() => api.close());

  test.each(files)("$name", async ({ name, path, rows }) => {
    const asked = rows.map(([expression]) => expression);
    const answers = asked.map((expression) => explain(read(path), expression));
    expect(answers).toMatchObject(
      rows.map(([, verdict, at]) => ({
        verdict,
        evidence: expect.arrayContaining([expect.objectContaining({ path: at })]),
      })),
    );

    const assertions = asked.flatMap((expression) => ["--assert", expression]);
    expect((await runJson(["analyze", path, ...assertions])).json.assertions).toEqual(answers);
    expect((await runJson(["explain", path, ...asked])).json.answers).toEqual(answers);

    const { server } = withoutNulls(await api.query(EXPLAIN, { id: name, asked }));
    expect(server).toEqual({ explain: answers, statement: { explain: answers } });
    for (const { capability, verdict } of answers) {
      const { servers } = await api.query(
        "query ($where: ServerFilter) { servers(where: $where) { totalCount unknownCount } }",
        { where: { ids: [name], supports: [capability] } },
      );
      expect(servers).toEqual({
        totalCount: Number(verdict === "YES"),
        unknownCount: Number(verdict === "UNKNOWN"),
      });
    }
  });
});

test("the values of _type and _format are kept, and no other", () => {
  const request = "GET ?patient=Ng&_format=JSON&_type=procedure%2CEncounter";
  expect(explain(read(fixture("several-types")), request).capability).toBe(
    "GET ?_type=Encounter,Procedure&patient&_format=json",
  );
});

test("a request that lacks a required parameter is no exact match", () => {
  const matchOf = (request) =>
    match(read(fixture("required-parameter")), { capabilities: [request] });
  expect(matchOf("GET Observation?code=x")).toMatchObject({
    quality: "COMPATIBLE",
    missing: [{ capability: "unrestricted:GET Observation?code", verdict: "NO" }],
  });
  expect(matchOf("GET Observation?patient=1")).toEqual({
    quality: "EXACT",
    score: 1,
    matched: ["Observation.search-type", "Observation?patient"],
    missing: [],
  });
});

describe("an invalid expression is named by its position, and never quoted", () => {
  const three = "GET Observation?code=zq71\nGET Claim?patient=zq72\nGET Coverage/zq73";
  const asked = ["Observation", three];
  const path = fixture("wrong-yes");
  const message = /Expression 2 of 2.*one by one/s;

  test("in the library", () => {
    expect(() => explain(read(path), three)).toThrow(/one by one/);
    expect(() => match(read(path), { capabilities: asked })).toThrow(message);
  });

  test("in the CLI", async () => {
    const { code, stderr } = await runCli([
      "analyze",
      path,
      ...asked.flatMap((each) => ["--assert", each]),
    ]);
    expect(code).toBe(2);
    expect(stderr.replace(/\s+/g, " ")).toMatch(message);
    expect(stderr).not.toContain("zq7");
  });

  test("in the API", async () => {
    const api = await startCapgraph({ servers: [`a=${path}`] });
    for (const field of [
      'server(id: "a") { explain(capabilities: $asked) { verdict } }',
      'server(id: "a") { statement { explain(capabilities: $asked) { verdict } } }',
      "servers(where: { supports: $asked }) { totalCount }",
      "servers(where: { supportsAny: $asked }) { totalCount }",
      "servers(where: { lacks: $asked }) { totalCount }",
      "aggregate { coverage(capabilities: $asked) { yes } }",
      "match(requirement: { capabilities: $asked }) { totalCount }",
    ]) {
      const { errors } = await api.request(`query ($asked: [String!]!) { ${field} }`, { asked });
      expect(errors, field).toMatchObject([
        { message: expect.stringMatching(message), extensions: { code: "BAD_USER_INPUT" } },
      ]);
      expect(JSON.stringify(errors)).not.toContain("zq7");
    }
  });
});

test("a subset resolves a relative definition against implementation.url", async () => {
  const path = fixture("relative-definition");
  const operation = [
    { name: "tidy", definition: "https://a.example/fhir/OperationDefinition/tidy" },
  ];
  expect((await runJson(["subset", path, "Patient"])).json.rest[0].operation).toEqual(operation);
  const api = await startCapgraph({ servers: [`a=${path}`] });
  const { server } = await api.query(
    '{ server(id: "a") { statement { asFhir(resources: ["Patient"]) } } }',
  );
  expect(server.statement.asFhir.rest[0].operation).toEqual(operation);
});
