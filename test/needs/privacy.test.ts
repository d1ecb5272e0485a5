import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { readNeeds } from "../../src/needs/read.ts";
import { DocumentError } from "../../src/statement/errors.ts";
import { seededRandom } from "../support/random.ts";
import { entry, errorOf, har, needsOf, samplesWith } from "./samples.ts";

/** Like a name and like an id. Any part of it that is left after a cut still has the mark. */
const SECRET = "Q7777q7777q";
const MARK = /7777/;

/** The reading, or the error with its stack and any cause. */
function outcomeOf(input) {
  try {
    return readNeeds(input);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { error: inspect(error, { showHidden: true }) };
  }
}

function expectSafe(input) {
  const outcome = outcomeOf(input);
  expect(JSON.stringify(outcome)).not.toMatch(MARK);
  if (outcome.needs) expect(needsOf(outcome.needs.join("\n"))).toEqual(outcome.needs);
  return outcome;
}

describe.each(samplesWith(SECRET))("%s (%#)", (form, text) => {
  test("gives needs that hold none of its data, and read back the same", () => {
    expect(expectSafe(text).form).toBe(form);
  });

  test("shows none when it is cut short or damaged", () => {
    const random = seededRandom(text.length);
    const below = (limit) => Math.floor(random() * limit);
    for (let round = 0; round < 15; round++) {
      const at = below(text.length);
      expectSafe(text.slice(0, at));
      expectSafe(text.slice(0, at) + '"{<&\n/?: ='[below(10)] + text.slice(at + below(9)));
    }
  });
});

test.each([
  SECRET,
  `guide:${SECRET.toLowerCase()}`,
  `<html><title>${SECRET}</title>`,
  `<a ${SECRET}></${SECRET}>`,
  `{"${SECRET}": 1}`,
  `{"resourceType": "${SECRET}"}`,
  `{"error": "${SECRET}"}`,
  `{"resourceType": "OperationOutcome", "issue": [{"diagnostics": "${SECRET}"}]}`,
  `rest: *${SECRET}`,
  `rest: 1\n${SECRET}: 1\n${SECRET}: 2`,
])("the error for %j quotes nothing", (text) => {
  expect(inspect(errorOf(text), { showHidden: true })).not.toMatch(MARK);
});

test("a plain name is not taken for a type, an operation or a parameter", () => {
  const urls = [
    "Smith",
    "Smith/1",
    "Patient/1/Smith",
    "Patient/smith",
    "Patient?name=a&smith&Smith=b",
    "?_type=Smith",
  ];
  expect(needsOf(har(...urls.map((url) => entry(`GET https://example.org/fhir/${url}`))))).toEqual([
    "GET Patient/{id}",
    "GET Patient?name",
    "GET ?_type",
  ]);
});

test("the engine is not left holding the text", () => {
  readNeeds(`Patient/${SECRET}\n#${SECRET}`);
  expect(RegExp.input).toBe("");
});

test("the needs of any requests read back the same", () => {
  const random = seededRandom(16);
  const pick = (text) => {
    const words = text.split(" ");
    return words[Math.floor(random() * words.length)];
  };
  const some = (text, most) =>
    Array.from({ length: Math.floor(random() * most) }, () => pick(text));
  const entries = Array.from({ length: 800 }, () => {
    const path = some(
      "Patient Patient Group observation 1 1 * _search _history metadata $export $patient-everything $Do everything",
      4,
    );
    const query = some(
      "name=a code:text=b _id=1 -x=1 _sort=a _sort _count=1 _type=Group,patient _type={x} _include=* _include=link _include={x} " +
        "_revinclude:iterate=Group.member _format=xml _format=json;fhirVersion=4.0 _format={x} _has:Group:member:code=1 page=1",
      4,
    );
    const method = pick("GET GET GET POST POST PUT PATCH DELETE HEAD");
    return entry(`${method} https://example.org/fhir/${path.join("/")}?${query.join("&")}`);
  });
  const needs = needsOf(har(...entries));
  expect(needs.length).toBeGreaterThan(100);
  expect(needsOf(needs.join("\n"))).toEqual(needs);
});
