import { describe, expect, it } from "vitest";
import { asFhir } from "../../src/analysis/as-fhir/as-fhir.ts";
import { answerWithClaims, claimsOf } from "../../src/capability/claims.ts";
import { BUILT_IN } from "../../src/capability/knowledge.ts";
import { parseCapability } from "../../src/capability/parse.ts";
import { match } from "../../src/index.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { shapeOf } from "../../src/statement/shape.ts";
import { resource } from "../support/statements.ts";
import { ask, rows, server } from "./setup.ts";

/** A stored server answers from its shape, which must say just the same. */
function verdicts(statement, byVerdict) {
  it.each(rows(byVerdict))("%s is %s", (text, verdict) => {
    const answer = ask(statement, text);
    expect(answer.verdict).toBe(verdict);
    expect(ask(shapeOf(statement), text)).toEqual(answer);
    expect(ask(statement, answer.capability)).toEqual(answer);
  });
}

const requiring = (any, all = []) => ({
  url: "https://fhir.athena.io/StructureDefinition/ah-search-parameter-metadata",
  extension: [
    ...any.map((valueString) => ({ url: "requiredAnySearchParams", valueString })),
    ...all.map((valueString) => ({ url: "requiredSearchParams", valueString })),
  ],
});
const definedAs = (name, id) => ({ name, definition: `http://hl7.org/fhir/${id}` });

describe("required parameters", () => {
  const statement = server(
    [
      resource("Patient", {
        params: ["_id", "family", "birthdate", "gender", "name"],
        interactions: ["search-type", "delete"],
        conditionalDelete: "single",
        extension: [requiring(["_id", "family, birthdate"]), requiring(["name"])],
      }),
      resource("Task", {
        params: ["practice", "owner", "status"],
        extension: [requiring(["owner", "status"], ["practice"])],
      }),
      resource("Goal", {
        searchParam: [
          { name: "patient", type: "reference" },
          { name: "status", type: "token" },
        ],
        extension: [requiring(["patient"])],
      }),
    ],
    {
      rest: {
        compartment: ["http://hl7.org/fhir/CompartmentDefinition/patient"],
        interaction: [{ code: "search-system" }],
        searchParam: [{ name: "_type", type: "token" }],
      },
    },
  );
  const byVerdict = {
    YES: [
      ...["GET Patient?_id=1", "GET Patient?birthdate=1&family=a&gender=b", "GET Patient?name=a"],
      ...["GET Task?owner=1&practice=2", "GET Task/1", "GET Patient/1/Goal?status=a"],
      ...["Patient?gender", "Patient?family&gender", "GET ?_type=Goal&patient=1"],
    ],
    NO: [
      ...["GET Patient?family=a", "GET Patient?family=a&gender=b", "GET Patient?_count=1"],
      ...["GET Task?owner=1", "GET Task?practice=2", "DELETE Patient?gender=a"],
      ...["GET Goal?patient:missing=true", "GET ?_type=Goal,Task&status=a"],
      ...["GET Goal?patient=&status=a", "GET ?_type=Goal,Claim,&patient=1", "GET ?_type=My2"],
    ],
    UNKNOWN: ["GET Goal?patient.identifier=1", "POST Goal/_search", "GET ?_type={{types}}"],
  };
  verdicts(statement, byVerdict);

  it("names the sets that will do", () => {
    expect(ask(statement, "GET Patient").reason).toBe(
      "A search of Patient must have _id, birthdate&family or name.",
    );
  });

  it("are kept when the statement is written as R4", () => {
    const written = parseStatement(asFhir(statement));
    for (const [text, verdict] of rows(byVerdict)) expect(ask(written, text).verdict).toBe(verdict);
  });

  it("are not lifted by a claim, and do not stand against one where there is no statement", () => {
    const claims = claimsOf(["Goal.search-type", "Goal?status"], BUILT_IN);
    const verdictOn = (shape) =>
      answerWithClaims(shape, claims, parseCapability("GET Goal?status=a"), BUILT_IN).verdict;
    expect([verdictOn(statement), verdictOn(undefined)]).toEqual(["NO", "YES"]);
  });
});

describe("the forms of FHIR's http page", () => {
  const statement = server(
    [
      resource("Patient", {
        params: ["identifier", "_filter", "_query"],
        interactions: ["read", "vread", "search-type", "patch", "history-type"],
        conditionalUpdate: true,
        conditionalCreate: true,
        readHistory: false,
        searchInclude: ["Patient:link"],
        operations: ["match", "everything"],
      }),
      resource("Group", { interactions: ["vread"], operations: ["export"] }),
      resource("Basic", { interactions: ["vread"], versioning: "no-version" }),
      resource("Observation", { params: ["code", "patient"] }),
      resource("Location", { params: ["name"] }),
    ],
    { rest: { compartment: ["Patient"], interaction: [{ code: "batch" }] } },
  );
  verdicts(statement, {
    YES: [
      ...["GET Patient/1 HTTP/1.1", "GET Group/1/_history/2", "Patient.vread"],
      ...["POST Patient/_search?identifier=1", "GET Patient/_history?_since=2020&_count=1"],
      ...["POST Patient/$match", "GET Patient/1/$everything", "GET Group/1/$export?_type=Claim"],
      ...["GET Patient/1/Observation", "Patient.conditional-update", "Patient?_filter"],
      ...["GET Patient/1?_format={{format}}", "GET metadata?_format=application/fhir json"],
    ],
    UNKNOWN: [
      ...["HEAD Patient/1", "GET Patient/_search?identifier=1", "GET Patient/_history?_at=2020"],
      ...["GET Patient/1/_history/2", "GET Basic/1/_history/2"],
      ...["PUT Patient?identifier=1", "POST Patient?identifier=1"],
      ...["PATCH Patient?identifier=1", "Patient.conditional-patch"],
      ...["GET Patient/$match", "POST Patient/1/$match", "GET Group/$export"],
      ...["DELETE Patient/1/$everything", "GET Patient/1?_include=Patient:link"],
      ...["GET Patient/1/Location", "GET Patient?_filter=a eq b", "GET Patient?_query=risk"],
    ],
    NO: [
      ...[
        "GET metadata?_format=xml",
        "POST /?_format=ttl",
        "GET Patient/1/$everything?_format=xml",
      ],
      ...["GET Patient?_format=application%2Ffhir%2Bxml", "Patient?_format=xml"],
      "GET Patient/1?_format=application/fhir+json;fhirVersion=3.0",
      ...["Observation.conditional-patch", "GET Location/1/Observation", "Group?_id"],
      ...["GET Observation?code.text=a", "GET Patient?_has:Observation:patient:status=a"],
    ],
  });
});

describe("a search of several types", () => {
  const statement = server(
    [
      resource("Encounter", { params: ["patient"], searchInclude: ["Encounter:patient"] }),
      resource("Procedure", { params: ["patient"] }),
    ],
    { rest: { interaction: [{ code: "search-system" }] } },
  );
  verdicts(statement, {
    UNKNOWN: ["GET ?_type=Encounter&patient=1", "GET ?_type={{types}}&patient=1", "GET ?_id=1"],
    NO: [
      ...["GET ?patient=1", "POST _search?_type=Encounter&_type=Claim", "system?_type=Claim"],
      "GET ?_type=Encounter,Procedure&_include=Procedure:patient",
    ],
  });
});

describe("degrees, and messages that are sent", () => {
  const degrees = { conditionalRead: "not-match", versioning: "versioned-update" };
  const statement = server(
    [
      resource("Patient", { ...degrees, conditionalDelete: "multiple" }),
      resource("Group", { conditionalRead: "full-support", referencePolicy: ["logical"] }),
    ],
    { messaging: [{ supportedMessage: [{ mode: "sender", definition: "http://a.example/m|1" }] }] },
  );
  verdicts(statement, {
    YES: [
      ...["Patient.conditional-read-not-match", "Group.conditional-read-modified-since"],
      ...["Patient.conditional-delete-multiple", "Patient.versioned", "Group.reference-logical"],
      "message-sent:http://a.example/m|1",
    ],
    NO: [
      ...["Patient.conditional-read-modified-since", "Group.versioned", "Group.reference-local"],
      ...["message:http://a.example/m", "message-sent:http://a.example/m|2"],
    ],
  });
  verdicts(server([resource("Patient")], { fhirVersion: "1.0.2" }), {
    UNKNOWN: ["Patient.conditional-read", "Patient.reference-literal"],
  });
});

describe("a standard operation under another name", () => {
  const operation = [
    definedAs("BulkExport", "uv/bulkdata/OperationDefinition/group-export|2.0.0"),
    definedAs("Latest", "observation-operation-lastn.html"),
    definedAs("expand", "OperationDefinition/CodeSystem-lookup"),
    { name: "Docs", definition: "https://vendor.example/OperationDefinition/docref" },
  ];
  const types = ["Group", "Observation", "CodeSystem", "ValueSet", "DocumentReference"];
  verdicts(
    server(
      types.map((type) => resource(type)),
      { rest: { operation } },
    ),
    {
      YES: ["Group/$export", "Group/$BulkExport", "Observation/$lastn", "ValueSet/$expand"],
      NO: ["Patient/$export", "CodeSystem/$lookup", "$docref"],
    },
  );
});

describe("a server that declares $versions", () => {
  const operation = [definedAs("versions", "OperationDefinition/CapabilityStatement-versions")];
  const statement = server(undefined, { rest: { operation } });
  verdicts(statement, {
    YES: ["fhir:R4"],
    UNKNOWN: ["fhir:STU3", "fhir:R5", "fhir:3.0"],
    NO: ["fhir:4.0.0"],
  });

  it("may meet a later minimum", () => {
    const { missing } = match(statement, { minFhirVersion: "R5" });
    expect(missing).toMatchObject([{ capability: "fhir:R5", verdict: "UNKNOWN" }]);
  });
});

describe("a patch format that is listed as a format", () => {
  verdicts(server(undefined, { format: ["json", "application/json-patch+json"] }), {
    UNKNOWN: ["format:json-patch"],
  });
});

describe("CareEvolution's chains and modifiers", () => {
  const listing = (name, valueString) => ({
    url: `http://careevolution.com/fhirextensions#conformance-searchParam${name}`,
    valueString,
  });
  const searchParam = [
    { name: "subject", type: "reference", extension: [listing("Chain", "_id, birthdate")] },
    { name: "code", type: "token", extension: [listing("Modifiers", "Not, NotIn")] },
  ];
  verdicts(server([resource("Observation", { searchParam })]), {
    YES: ["GET Observation?subject.birthdate=1", "Observation?code:not-in", "search:chained"],
    UNKNOWN: ["Observation?subject.name", "Observation?code:text"],
  });
});

it.each(["GET fhir/Patient/Ng", "GET /r4/Patient/NG", "GET Claim/1/Ng"])(
  "%s is refused, so that an id cannot pass for a type",
  (text) => expect(() => parseCapability(text)).toThrow(/^FHIR has no GET request/),
);

it.each([
  "GET Patient?name=a\nGET Claim?patient=1",
  "GET Patient?name=a\r\nPatient.read",
  "GET Patient?name=a, GET Claim/1",
  "profile:http://a.example/a\nprofile:http://a.example/b",
])("%j is several expressions", (text) => {
  expect(() => parseCapability(text)).toThrow(/one by one/);
});
