import { describe, expect, it } from "vitest";
import { shapeOf } from "../../src/statement/shape.ts";
import { resource } from "../support/statements.ts";
import { ask, server } from "./setup.ts";

const PARAMS = ["_id", "patient", "subject", "code", "date", "given", "family", "_sort"];
const AT = "rest.resource[Observation]";

function documenting(documented, options = {}) {
  const searchParam = PARAMS.map((name) => ({
    name,
    type: "token",
    documentation: documented[name],
  }));
  return server([resource("Observation", { searchParam, ...options })]);
}

/** Each search is its parameters, as in `code&date`. */
function expectVerdicts(statement, refused, allowed) {
  for (const [searches, verdict] of [
    [refused, "UNKNOWN"],
    [allowed, "YES"],
  ]) {
    for (const search of searches.split(" ").filter(Boolean)) {
      const answer = ask(statement, `GET Observation?${search}`);
      expect(answer, search).toMatchObject({ verdict });
      expect(ask(shapeOf(statement), `GET Observation?${search}`), search).toEqual(answer);
    }
  }
}

describe("a parameter's documentation", () => {
  it.each([
    "Required.",
    "REQUIRED",
    "Whose results these are (mandatory)",
    "Required: whose results these are.",
    "Whose results. This parameter is always required.",
    "The `patient` parameter must be supplied.",
    "**Note: this is a mandatory search parameter**",
    "Must be included in all queries.",
    "A patient is required for all searches.",
    "Every search must include a patient\nparameter.",
    "Required when the app has no launch context.",
    "[Required] Whose results these are.",
    "The patient ID is required.",
    "Patient context is required.",
    "<b>Required</b> for whose results these are",
    "The **patient** parameter is required.",
    "Whose results these are\nRequired",
    "Queries must be scoped to a single patient.",
    "A value for this search criterion is required.",
    "Must be present in the request.",
    "Searches without this parameter are rejected.",
    "Results can only be searched by patient.",
  ])("%j requires it", (patient) => {
    expectVerdicts(documenting({ patient }), "code _count", "patient code&patient");
  });

  it.each([
    ["patient", "Required unless _id is given.", "code", "patient _id"],
    ["patient", "It is mandatory if 'subject' or '_id' is not sent.", "code", "subject _id"],
    ["code", "One of patient, subject or _id must be provided.", "code", "code&subject _id"],
    ["code", "At least one of patient and subject is required.", "code _id", "subject patient"],
    ["_id", "Either _id, or given and family, must be set.", "given family", "_id family&given"],
    ["code", "Must be sent together with patient.", "code code&date", "date code&patient"],
    ["code", "Only valid in combination with patient or subject.", "code", "date code&subject"],
    ["code", "Must be set with patient, date and family.", "code&date&patient", "date"],
    ["patient", "Required if neither _id nor subject is given.", "code", "_id subject"],
    ["patient", "Required, except when searching by _id.", "code", "_id patient"],
    ["patient", "Required if subject isn't provided.", "code", "subject"],
    ["patient", "Required if _id is omitted.", "code", "_id"],
    ["code", "At least one search parameter is required.", "_count _sort", "date _id"],
    ["code", "Must be accompanied by patient.", "code", "date code&patient"],
    ["code", "Only works when patient is also given.", "code", "date code&patient"],
    ["code", "Not supported without patient.", "code", "date code&patient"],
    ["code", "Mutually exclusive with date.", "code&date", "code date"],
    ["code", "Has no effect.", "code", "date"],
    ["code", "Requires the patient parameter.", "code", "date code&patient"],
    ["code", "When used, date is also required.", "code", "date code&date"],
    ["code", "Can't be used alone.", "code _id&code", "code&date date"],
    ["date", "Required when searching by code.", "code", "patient code&date"],
    ["date", "This or _id must be set if code is present.", "code", "_id&code code&date"],
    ["given", "If given is specified, family must be specified.", "given", "family family&given"],
    ["code", "May not be combined with date.", "code&date", "code code&patient"],
    ["code", "Ignored if date is used.", "code&date", "code date"],
    ["code", "If present, given and family are ignored.", "code&given", "code&date"],
    ["_id", "All other parameters are ignored.", "_id&code", "_id _id&_sort code&date"],
    ["date", "Not yet supported.", "date code&date", "code"],
    ["date", "No longer supported.", "date", "code"],
    ["date", "This parameter is not supported at this time.", "date", "code"],
    ["code", "Required parameters:\n- patient\n- date", "code date patient", "date&patient"],
    ["date", "For $export only.", "date", "code"],
    ["_sort", "Only date is supported.", "code&_sort", "code"],
  ])("of %s: %j", (name, documentation, refused, allowed) => {
    expectVerdicts(documenting({ [name]: documentation }), refused, allowed);
  });

  it.each([
    "Optional.",
    "Not required.",
    "Required: no",
    "Required? No. Any will do.",
    "This parameter is not mandatory.",
    "The code required for the visit.",
    "Who requires the diet.",
    "If required by policy.",
    "A code system is required.",
    "It must be provided in the form system|code.",
    "It must be set to 'final'.",
    "The code parameter must be provided twice.",
    "Must be a Patient.",
    "Ranges (two values) are not supported.",
    "Use code or date, but they cannot be used at the same time for different values.",
  ])("%j limits nothing, and is no part of a shape", (code) => {
    const statement = documenting({ code });
    expectVerdicts(statement, "", "code date code&date");
    expect(JSON.stringify(shapeOf(statement))).toBe(JSON.stringify(shapeOf(documenting({}))));
  });

  it("is quoted, as text, in the reason and the evidence", () => {
    const patient = "Whose results. Required\u202e in every search. Any id will do.";
    const statement = documenting({ patient });
    expect(ask(statement, "GET Observation?code=x")).toEqual({
      capability: "GET Observation?code",
      verdict: "UNKNOWN",
      reason: `The server's documentation of patient says that a search needs patient: "Required in every search."`,
      evidence: [
        { path: `${AT}.searchParam[patient].documentation`, quote: "Required in every search." },
      ],
    });
  });

  it("does not bear on a read, or on whether a parameter is there", () => {
    const statement = documenting({ patient: "Required." });
    const asked = ["GET Observation/1", "Observation?code", "Observation?code&date"];
    expect(asked.map((text) => ask(statement, text).verdict)).toEqual(["YES", "YES", "YES"]);
  });

  it("excuses a search by _id only where it offers one, and not from what every search needs", () => {
    const _id = "Required if patient is not given.";
    expectVerdicts(documenting({ patient: "Required." }), "_id", "");
    expectVerdicts(documenting({ _id, patient: "Required." }), "code", "_id");
    expectVerdicts(documenting({ _id, code: "Required in each search." }), "_id", "_id&code");
  });

  it("that limits values leaves a YES, and says so", () => {
    const code = "Only vital signs are supported.";
    expect(ask(documenting({ code }), "GET Observation?code=x")).toMatchObject({
      verdict: "YES",
      reason: expect.stringContaining("values are not checked"),
      evidence: expect.arrayContaining([
        { path: `${AT}.searchParam[code].documentation`, quote: code },
      ]),
    });
  });
});

describe("other documentation", () => {
  const documentation = "Searches must include patient or _id.";

  it.each([
    [`${AT}.documentation`, { documentation }],
    [
      `${AT}.interaction[search-type].documentation`,
      { interaction: [{ code: "search-type", documentation }] },
    ],
  ])("at %s limits a search", (path, options) => {
    const statement = documenting({}, options);
    expectVerdicts(statement, "code", "_id code&patient");
    expect(ask(statement, "GET Observation").evidence).toEqual([{ path, quote: documentation }]);
  });

  it("of the whole server binds the types that have the parameter", () => {
    const statement = server(
      [resource("Observation", { params: PARAMS }), resource("Location", { params: ["name"] })],
      { rest: { documentation: "All queries require a patient." } },
    );
    expectVerdicts(statement, "code", "patient");
    expect(ask(statement, "GET Location?name=x").verdict).toBe("YES");
  });

  it("of what a resource must have to be written limits no search", () => {
    expectVerdicts(documenting({}, { documentation: "On create, code is required." }), "", "date");
  });

  it.each([
    ["Unsupported.", "UNKNOWN"],
    ["This is not supported in this release.", "UNKNOWN"],
    ["XML is not supported.", "YES"],
  ])("%j makes a conditional update and an operation %s", (documentation, verdict) => {
    const statement = documenting(
      {},
      {
        interaction: [{ code: "update", documentation }],
        conditionalUpdate: true,
        operation: [{ name: "lastn", documentation }],
      },
    );
    for (const request of ["PUT Observation?code=x", "GET Observation/$lastn"]) {
      expect(ask(statement, request).verdict).toBe(verdict);
      expect(ask(shapeOf(statement), request)).toEqual(ask(statement, request));
    }
  });

  it("of an interaction can take it back", () => {
    const interaction = [{ code: "create", documentation: "Only available to trusted apps." }];
    const statement = shapeOf(documenting({}, { interaction }));
    expect(ask(statement, "Observation.create").verdict).toBe("YES");
    expect(ask(statement, "POST Observation")).toMatchObject({
      verdict: "UNKNOWN",
      evidence: [{ path: `${AT}.interaction[create].documentation` }],
    });
  });
});
