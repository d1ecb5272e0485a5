import { describe, expect, test } from "vitest";
import { check, compatibility, parseStatement } from "../../../src/index.ts";
import { corpus, corpusBytes, corpusFiles } from "../../support/corpus.ts";
import { resource, statement } from "../../support/statements.ts";

const HL7 = "http://hl7.org/fhir/StructureDefinition";
const marked = (valueCode) => ({
  extension: [{ url: `${HL7}/capabilitystatement-expectation`, valueCode }],
});
const serversOf = (...raws) =>
  raws.map((raw, at) => ({ id: `s${at}`, statement: parseStatement(raw) }));
const blockersOf = (raw, needs, options = {}) =>
  compatibility(serversOf(raw), needs, options).blockers.map(({ capability }) => capability);

describe("a blocker is the smallest thing that is missing", () => {
  const notAlone = {
    name: "status",
    type: "token",
    extension: [
      {
        url: `${HL7}/capabilitystatement-search-parameter-use`,
        extension: [{ url: "allow-standalone", valueBoolean: false }],
      },
    ],
  };
  const combination = {
    url: `${HL7}/capabilitystatement-search-parameter-combination`,
    extension: ["patient", "date"].map((valueString) => ({ url: "required", valueString })),
  };
  const server = statement([
    resource("Observation", {
      params: ["patient"],
      conditionalUpdate: true,
      interactions: ["search-type", "update"],
    }),
    resource("Goal", { searchParam: [{ name: "patient", type: "reference" }, notAlone] }),
    resource("Encounter", { params: ["patient", "date", "type"], extension: [combination] }),
    resource("Location", {
      searchParam: [
        { name: "address", type: "string", documentation: "Must be sent together with name." },
        { name: "name", type: "string" },
      ],
    }),
  ]);

  test.each([
    ["GET Observation?patient=1&code=x", ["Observation?code"]],
    ["GET Observation?code=x&date=1&patient=1", ["Observation?code", "Observation?date"]],
    ["Observation?code&patient", ["Observation?code"]],
    [
      "GET Observation?patient=1&_include=Observation:device",
      ["Observation?_include=Observation:device"],
    ],
    ["GET Observation?code=x&_format=xml", ["Observation?code", "format:xml"]],
    ["GET Observation?patient.name=x", ["Observation?patient.name"]],
    ["PUT Observation?identifier=x", ["Observation?identifier"]],
    ["GET Observation/1", ["Observation.read"]],
    ["GET Condition?patient=1&code=x", ["Condition.search-type"]],
    ["GET Patient/1/Condition", ["Condition.search-type"]],
    ["GET Patient/1/Observation", ["search:compartment:Patient"]],
    ["POST Group/1/$export", ["Group/$export"]],
    ["GET Goal?patient=1&status=x&category=y", ["Goal?category"]],
    ["GET Encounter?patient=1&type=x", ["GET Encounter?patient&type"]],
    ["GET Location?address=x", ["GET Location?address"]],
    ["GET Location?address=x&near=y", ["GET Location?address&near"]],
    ["guide:us-core", ["guide:us-core"]],
    ["format:xml", ["format:xml"]],
    ["GET Encounter?patient=1&date=2", []],
  ])("%s", (need, blockers) => {
    expect(blockersOf(server, [need])).toEqual(blockers);
  });
});

test("where no one blocker gains a server, the nearest servers are worked towards first", () => {
  const [near, far] = [
    ["a", "b", "c", "d"],
    ["e", "f"],
  ].map((params) => statement([resource("Patient", { params })]));
  const needs = [..."abcdef"].map((name) => `Patient?${name}`);
  const { blockers } = compatibility(serversOf(near, near, far, far, far), needs, {
    maxBlockers: 2,
  });
  expect(blockers).toMatchObject([
    { capability: "Patient?e", blocks: 2, unlocks: 0, example: { verdict: "NO" } },
    { capability: "Patient?f", blocks: 2, unlocks: 2 },
  ]);
});

test("blockers that many far servers share do not crowd out those of a near one", () => {
  const names = [..."abcdefghijklmnop"];
  const lacking = (from, to) =>
    statement([resource("Patient", { params: names.toSpliced(from, to - from) })]);
  const far = [8, 9, 10, 11, 12, 13].map((to) => lacking(0, to));
  const needs = names.map((name) => `Patient?${name}`);
  const { blockers } = compatibility(serversOf(...far, lacking(13, 16)), needs, { maxBlockers: 3 });
  expect(blockers.map(({ capability, unlocks }) => `${capability} ${unlocks}`)).toEqual([
    "Patient?n 0",
    "Patient?o 0",
    "Patient?p 1",
  ]);
});

test("a blocker's reason is that of the servers that it gains, and not of commoner ones", () => {
  const [far, near] = [statement([resource("Patient")]), statement([resource("Goal")])];
  const { blockers } = compatibility(serversOf(far, far, near), ["POST Goal", "GET Goal/1"]);
  expect(blockers[0]).toMatchObject({
    capability: "Goal.create",
    gains: 1,
    example: { reason: expect.stringContaining("does not declare create") },
  });
});

describe("a guide", () => {
  const guideOf = (resources, more = {}) =>
    parseStatement(statement(resources, { kind: "requirements", ...more }));
  const guide = guideOf([
    resource("Patient", {
      interaction: [{ code: "read" }, { code: "delete", ...marked("SHALL-NOT") }],
    }),
    resource("Goal", { params: ["patient"] }),
    resource("Flag", { interaction: [{ code: "read", ...marked("SHALL") }], ...marked("MAY") }),
  ]);
  const patient = resource("Patient");

  test("blocks on a missing type, and not on each thing inside it", () => {
    const { blockers, shapes } = compatibility(serversOf(statement([patient])), guide);
    const inside = ["Goal", "Goal.read", "Goal.search-type", "Goal?patient"];
    expect(blockers).toMatchObject([{ capability: "Goal", needs: inside, blocks: 1, unlocks: 1 }]);
    expect(shapes[0].missing.map(({ capability }) => capability)).toEqual(inside);
  });

  test("asks more of a server that lists an optional type, and less with LISTED", () => {
    const servers = serversOf(
      statement([patient]),
      statement([patient, resource("Flag", { interactions: [] })]),
    );
    const { shapes, needs } = compatibility(servers, guide, { scope: "LISTED" });
    // The release, the format, Patient, its read and the ban on its delete.
    expect(shapes).toMatchObject([
      { servers: ["s0"], verdict: "YES", met: 5, total: 5 },
      { servers: ["s1"], verdict: "NO", met: 5, total: 6, missing: [{ capability: "Flag.read" }] },
    ]);
    expect(needs).toContainEqual({ capability: "Flag.read", yes: 0, no: 1, unknown: 0 });
  });

  test("names what it forbids with `not`", () => {
    const server = statement([resource("Patient", { interactions: ["read", "delete"] })]);
    expect(compatibility(serversOf(server), guide, { scope: "LISTED" }).blockers).toMatchObject([
      {
        capability: "not Patient.delete",
        example: { verdict: "NO", reason: expect.stringContaining("forbids") },
      },
    ]);
  });

  test("that only recommends is not met by a server with none of it", () => {
    const weak = guideOf([
      resource("Group", { interactions: [], operations: ["export"], ...marked("SHOULD") }),
    ]);
    expect(blockersOf(statement([patient]), weak)).toEqual(["Group/$export"]);
    expect(blockersOf(statement([resource("Group", { operations: ["export"] })]), weak)).toEqual(
      [],
    );
  });

  test("with a missing import has no server to unlock, unless UNKNOWN is allowed", () => {
    const partial = guideOf([resource("Goal")], { imports: ["https://guide.example/missing"] });
    const unlocks = (allowUnknown) =>
      compatibility(serversOf(statement([patient])), partial, { allowUnknown }).blockers[0].unlocks;
    expect([unlocks(false), unlocks(true)]).toEqual([0, 1]);
  });
});

test("wrong arguments are named", () => {
  const servers = serversOf(statement());
  expect(() => compatibility([servers[0].statement], ["Patient"])).toThrow("{ id, statement }");
  expect(() => compatibility([{ id: "a", statement: statement() }], ["Patient"])).toThrow(
    "parseStatement",
  );
  expect(() => compatibility(servers, { needs: ["Patient"], skipped: [] })).toThrow("`needs`");
  expect(() => compatibility(servers, [])).toThrow("at least one");
});

test.skipIf(!corpus)("on real guides and servers, a guide's verdict is that of a check", () => {
  const some = corpusFiles("statements").filter(
    (file, at) => at % 8 === 0 && !/terminologycap|stu3_2/.test(file),
  );
  const files = [...corpusFiles("ehr").filter((file) => file.endsWith("_r4.json")), ...some];
  const servers = files.map((id) => ({ id, statement: parseStatement(corpusBytes(id)) }));
  const guides = corpusFiles("requirements").filter((file) => /us-core-6|bulk|ipa/.test(file));
  const seen = new Set();
  for (const [at, file] of guides.entries()) {
    const guide = parseStatement(corpusBytes(file));
    for (const terms of [{ scope: "LISTED" }, { level: ["SHALL", "SHOULD", "MAY"][at % 3] }]) {
      const { shapes, blockers, byServer, unresolvedImports } = compatibility(servers, guide, {
        ...terms,
        maxBlockers: Infinity,
      });
      for (const { id, statement: actual } of servers) {
        const { verdict } = shapes.find((shape) => shape.servers.includes(id));
        expect([file, id, verdict]).toEqual([file, id, check(actual, guide, terms).verdict]);
        seen.add(verdict);
      }
      if (unresolvedImports.length === 0)
        expect(byServer.yes + (blockers.at(-1)?.unlocks ?? 0)).toBe(servers.length);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["YES", "NO"]));
});
