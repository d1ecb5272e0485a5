import { describe, expect, test } from "vitest";
import { check } from "../../../src/analysis/check/check.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { combination } from "../../capability/setup.ts";
import { resource, statement } from "../../support/statements.ts";
import { guide, lines, mark, server, wants } from "./guides.ts";

const PATIENTS = server([resource("Patient")]);
const PROFILE = "https://guide.example/StructureDefinition/a-flag";
/** Without the release and the format. */
const asked = (actual, against, options) => lines(check(actual, against, options)).slice(2);
const patients = (more) => server([resource("Patient", more)]);
const ofPatient = (more) => guide([wants("Patient", "SHALL", {}, more)]);

describe("an unmarked element", () => {
  const flags = server([resource("Flag")]);

  test("takes the mark of the nearest element around it", () => {
    const rest = { ...mark("SHOULD"), security: { cors: true }, interaction: [{ code: "batch" }] };
    expect(asked(flags, guide([wants("Flag", "", { create: "" })], { rest }))).toEqual([
      "SHOULD security:cors NO",
      "SHOULD system.batch NO",
      "SHOULD Flag YES",
      "SHOULD Flag.create NO",
    ]);
  });

  test("is else as strong as the strongest that is wanted in it, and passes that to a profile", () => {
    const inside = { read: "SHOULD", create: "MAY", delete: "SHALL-NOT", update: "" };
    expect(asked(flags, guide([wants("Flag", "", inside, { profile: PROFILE })]))).toEqual([
      "SHOULD Flag YES",
      `SHOULD profile:${PROFILE} NO`,
      "SHOULD Flag.read YES",
      "MAY Flag.create NO",
      "SHALL_NOT Flag.delete NO",
      "SHALL Flag.update NO",
    ]);
  });

  test("that is listed apart from its resource, as before R4, goes with that resource", () => {
    const against = guide([wants("Patient", "SHALL"), wants("Flag", "MAY"), { type: "Group" }], {
      profile: [PROFILE, "http://hl7.org/fhir/StructureDefinition/Patient"],
      rest: { operation: [{ name: "group-export", ...mark("SHOULD") }] },
    });
    expect(asked(PATIENTS, against)).toEqual([
      "SHALL Patient YES",
      "MAY Flag NO",
      `MAY profile:${PROFILE} NO`,
      "SHOULD Group NO",
      "SHOULD Group/$export NO",
    ]);
  });
});

describe("degrees", () => {
  test.each([
    ["conditionalDelete", "single", "multiple", "YES"],
    ["conditionalDelete", "multiple", "single", "NO"],
    ["conditionalDelete", "not-supported", "single", "YES"],
    ["conditionalRead", "not-match", "full-support", "YES"],
    ["conditionalRead", "not-match", "modified-since", "NO"],
    ["conditionalRead", "full-support", "not-match", "NO"],
    ["versioning", "versioned", "versioned-update", "YES"],
    ["versioning", "versioned", "no-version", "NO"],
    ["versioning", "versioned-update", "versioned", "NO"],
  ])("a SHALL %s of %s, on a server with %s, is %s", (key, wanted, declared, verdict) => {
    const against = ofPatient({ [key]: wanted, [`_${key}`]: mark("SHALL") });
    expect(check(patients({ [key]: declared }), against).verdict).toBe(verdict);
  });

  test("to forbid deleting many is not to forbid deleting one", () => {
    const against = ofPatient({
      conditionalDelete: "multiple",
      _conditionalDelete: mark("SHALL-NOT"),
    });
    expect(check(patients({ conditionalDelete: "single" }), against).verdict).toBe("YES");
    expect(check(patients({ conditionalDelete: "multiple" }), against).verdict).toBe("NO");
  });

  test("versioning and reference policies are a MAY unless they are marked", () => {
    const against = ofPatient({
      versioning: "versioned-update",
      referencePolicy: ["resolves", "literal"],
      _referencePolicy: [null, mark("SHALL")],
    });
    expect(asked(PATIENTS, against).slice(1)).toEqual([
      "MAY Patient.versioned-update NO",
      "MAY Patient.reference-resolves NO",
      "SHALL Patient.reference-literal NO",
    ]);
  });
});

test("a compartment is asked for, with its own mark", () => {
  const compartment = ["patient", "device"].map(
    (id) => `http://hl7.org/fhir/CompartmentDefinition/${id}`,
  );
  const against = guide([], { rest: { compartment, _compartment: [null, mark("MAY")] } });
  expect(asked(server([], { rest: { compartment: compartment.slice(0, 1) } }), against)).toEqual([
    "SHALL search:compartment:Patient YES",
    "MAY search:compartment:Device UNKNOWN",
  ]);
});

describe("messages", () => {
  const having = (mode) => ({
    messaging: [{ supportedMessage: [{ mode, definition: "urn:admit" }] }],
  });
  const withoutRest = (kind) =>
    parseStatement({ ...statement([], { kind, ...having("sender") }), rest: undefined });

  test.each([
    ["a server that is to send", guide([], having("sender")), "sender"],
    [
      "a client that receives",
      guide([], { ...having("receiver"), rest: { mode: "client" } }),
      "sender",
    ],
    ["a guide with no REST side that sends", withoutRest("requirements"), "sender"],
    ["an app with no REST side that sends", withoutRest("capability"), "receiver"],
  ])("%s is met only by the right mode", (_, against, needed) => {
    const passing = ["sender", "receiver"].filter(
      (mode) => check(server([], having(mode)), against).verdict === "YES",
    );
    expect(passing).toEqual([needed]);
  });
});

describe("one thing under two names", () => {
  test("an include may be written as its element, and _lastUpdated in lower case", () => {
    const against = ofPatient({
      searchParam: [{ name: "_lastupdated" }],
      searchInclude: ["Patient.generalPractitioner", "Patient.linkReference"],
    });
    const searchInclude = ["Patient:general-practitioner", "Patient:link"];
    const actual = patients({ params: ["_lastUpdated"], searchInclude });
    expect(check(actual, against).verdict).toBe("YES");
    expect(check(against, against).verdict).toBe("YES");
    expect(check(PATIENTS, against).summary).toMatchObject([{ no: 3 }]);
  });

  test.each([
    [["merge-people"], "YES"],
    [["everything"], "NO"],
    [["merge-people", "split-people"], "NO"],
  ])("an operation's definition, cited as %j, is %s", (names, verdict) => {
    const citing = (all) => ({ operation: all.map((name) => ({ name, definition: "urn:merge" })) });
    expect(check(patients(citing(names)), ofPatient(citing(["merge"]))).verdict).toBe(verdict);
  });
});

describe("what a guide is about", () => {
  const verdicts = (actual, against) =>
    ["ALL", "LISTED"].map((scope) => check(actual, against, { scope }).verdict);
  const operation = [{ name: "export", ...mark("SHOULD") }];
  const exporting = guide([wants("Group", "SHOULD", { read: "MAY" }, { operation })], {
    rest: { operation },
  });

  test("is not its weaker demands, nor a type that it wants for what is inside", () => {
    const groups = server([resource("Group")]);
    expect(verdicts(groups, exporting)).toEqual(["NO", "NO"]);
    expect(check(groups, exporting).reason).toMatch(/none of .* Group\/\$export, system\/\$export/);
  });

  test("may be met outside any resource", () => {
    expect(verdicts(server([], { rest: { operation } }), exporting)).toEqual(["YES", "YES"]);
  });

  test("is terminology only where it wants nothing else as strongly", () => {
    const valueSets = wants("ValueSet", "SHOULD", { read: "SHOULD" });
    const actual = server([resource("ValueSet")]);
    expect(verdicts(actual, guide([valueSets, wants("Patient", "SHOULD")]))).toEqual(["NO", "NO"]);
    expect(verdicts(actual, guide([valueSets, wants("Patient", "MAY")]))).toEqual(["YES", "YES"]);
  });

  test("is its security, where it has nothing else", () => {
    const security = { service: [{ coding: [{ code: "OAuth" }], ...mark("SHOULD") }] };
    const against = guide([], { rest: { security } });
    expect(verdicts(PATIENTS, against)).toEqual(["NO", "NO"]);
    expect(verdicts(server([], { rest: { security } }), against)).toEqual(["YES", "YES"]);
  });

  test("may be in an import that is not loaded", () => {
    const against = guide([wants("Flag", "MAY")], { imports: ["urn:missing"] });
    expect(verdicts(PATIENTS, against)).toEqual(["UNKNOWN", "UNKNOWN"]);
  });
});

describe("LISTED does not excuse", () => {
  const listed = { scope: "LISTED" };

  test("the lack of all of the strongest resources", () => {
    const against = guide([wants("Goal", "SHALL", { read: "SHALL" }), wants("Patient", "SHOULD")], {
      rest: { interaction: [{ code: "batch" }] },
    });
    const actual = server([resource("Patient")], { rest: { interaction: [{ code: "batch" }] } });
    expect(asked(actual, against, listed)).toEqual([
      "SHALL system.batch YES",
      "SHALL Goal NO",
      "SHOULD Patient YES",
    ]);
  });

  test.each([
    ["SHALL", "NO"],
    ["SHOULD", "YES"],
  ])("a Patient that is a SHALL: as a %s, its lack is %s", (expectation, verdict) => {
    const against = guide([wants("Patient", expectation), wants("Goal", "SHALL")]);
    expect(check(server([resource("Goal")]), against, listed).verdict).toBe(verdict);
  });
});

test("a type that a guide lists only to forbid something on it is not needed", () => {
  const against = guide([
    wants("Patient", "SHALL"),
    wants("AuditEvent", undefined, { delete: "SHALL-NOT" }),
  ]);
  const deleting = server([
    resource("Patient"),
    resource("AuditEvent", { interactions: ["delete"] }),
  ]);
  expect([PATIENTS, deleting].map((actual) => check(actual, against).verdict)).toEqual([
    "YES",
    "NO",
  ]);
});

describe("a search that the server speaks against", () => {
  const params = ["patient", "code", "date"];
  const documenting = (name, documentation) =>
    server([
      resource("Observation", {
        searchParam: params.map((each) => ({
          name: each,
          ...(each === name && { documentation }),
        })),
      }),
    ]);
  const extension = [
    {
      url: "https://fhir.athena.io/StructureDefinition/ah-search-parameter-metadata",
      extension: [{ url: "requiredAnySearchParams", valueString: "patient" }],
    },
  ];
  const SERVERS = [
    server([resource("Observation", { params, extension })]),
    documenting("patient", "Required."),
    documenting("code", "Not supported."),
    documenting("code", "Cannot be used with date."),
  ];
  const app = (options) =>
    parseStatement(statement([resource("Observation", options)], { rest: { mode: "client" } }));

  test.each([
    [{ params: ["code"] }, "NO UNKNOWN UNKNOWN YES"],
    [{ params }, "YES YES UNKNOWN YES"],
    [{ params, extension: [combination(["code", "date"])] }, "NO UNKNOWN UNKNOWN UNKNOWN"],
    [{}, "YES YES YES YES"],
  ])("counts against an app with %j", (options, verdicts) => {
    expect(SERVERS.map((actual) => check(actual, app(options)).verdict).join(" ")).toBe(verdicts);
  });
});
