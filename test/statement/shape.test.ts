import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { shapeOf } from "../../src/statement/shape.ts";
import { stableText } from "../../src/statement/stable-text.ts";
import { portableDefinition } from "../../src/statement/tenant.ts";
import { resource, statement } from "../support/statements.ts";
import { OAUTH_URIS, withTop } from "./helpers.ts";

const BASE = "https://north.example/fhir";

/** One product, as it describes itself at `base`. */
function product(base = BASE, top = {}) {
  const token = { url: "token", valueUri: "https://auth.example/token" };
  const searchParam = [{ name: "tag", type: "token", definition: `${base}/SearchParameter/tag` }];
  const resources = [
    resource("Patient", { params: ["name", "gender"], operations: ["match", "everything"] }),
    resource("Group", { searchParam, searchInclude: ["Group:member", "*"], profile: "urn:b" }),
    resource("Group", { interactions: ["create"], versioning: "versioned", profile: "urn:a" }),
  ];
  const rest = {
    security: { extension: [{ url: OAUTH_URIS, extension: [token] }] },
    operation: [{ name: "reindex", definition: `${base}/OperationDefinition/reindex` }],
    compartment: [`${base}/patient`],
  };
  const implementation = { url: base, description: `The server at ${base}` };
  return statement(resources, { format: ["json", "xml"], implementation, rest, ...top });
}

const edited = (from, to) => JSON.stringify(product()).replace(from, to);
const shapeText = (raw, base = BASE) => JSON.stringify(shapeOf(parseStatement(raw), base));
const stable = (raw) => stableText(parseStatement(raw), BASE);

function shuffled(value, random) {
  if (typeof value !== "object") return value;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, shuffled(item, random), random.next().value])
    .sort((a, b) => a[2] - b[2]);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

describe("shapeOf", () => {
  test("tenants of one product have equal JSON", () => {
    const south = "https://south.example:8443/t/7";
    const own = { name: "South", date: "2020-02-02", publisher: "South", url: `${south}/metadata` };
    const raw = JSON.stringify(product(south, own)).replace("auth.example", "login.example");
    expect(shapeText(raw, south)).toBe(shapeText(product()));
  });

  test("a tenant behind a proxy is one of them", () => {
    expect(shapeText(product("http://inner:8080/fhir"))).toBe(shapeText(product()));
  });

  test.each([
    ["https://NORTH.example:443/fhir/OperationDefinition/x", "OperationDefinition/x"],
    ["https://vendor.example/OperationDefinition/x", undefined],
    ["http://hl7.org/fhir/uv/bulkdata/OperationDefinition/export", undefined],
  ])("the definition %s becomes %s", (definition, portable) => {
    const parsed = parseStatement(product("http://hl7.org/fhir"));
    expect(portableDefinition(definition, parsed, BASE)).toBe(portable ?? definition);
  });
});

describe("stableText", () => {
  test.each([
    ["a new date and id", product(BASE, { date: "2030-01-01T10:00:00Z", id: "b" })],
    ["new meta and narrative", product(BASE, { meta: { versionId: "2" }, text: { div: "<p/>" } })],
    ["another caller's host", product("http://inner:8080/r4")],
  ])("is the same after %s", (_, raw) => {
    expect(stable(raw)).toBe(stable(product()));
  });

  test.each([
    ["the software's version", '"1.0"', '"1.1"'],
    ["an OAuth endpoint", "auth.example", "login.example"],
    ["a description", "The server", "A server"],
  ])("changes with %s, while the shape does not", (_, from, to) => {
    expect(stable(edited(from, to))).not.toBe(stable(product()));
    expect(shapeText(edited(from, to))).toBe(shapeText(product()));
  });

  test("tells one value from two", () => {
    expect(stable(withTop({ format: ["a},{value=1:b"] }))).not.toBe(
      stable(withTop({ format: ["a", "b"] })),
    );
  });
});

test.each([
  ["an interaction", '"create"', '"delete"'],
  ["a parameter", '"gender"', '"family"'],
  ["an operation", '"reindex"', '"expunge"'],
  ["an include", "Group:member", "Group:owner"],
  ["a flag", '"versioned"', '"versioned-update"'],
  ["a profile", "urn:b", "urn:c"],
  ["a format", '"xml"', '"ttl"'],
  ["the FHIR version", "4.0.1", "4.0.0"],
])("both change with %s", (_, from, to) => {
  expect(shapeText(edited(from, to))).not.toBe(shapeText(product()));
  expect(stable(edited(from, to))).not.toBe(stable(product()));
});

test("neither depends on the order of lists or keys", () => {
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (random) => {
    const raw = shuffled(product(), random);
    expect(shapeText(raw)).toBe(shapeText(product()));
    expect(stable(raw)).toBe(stable(product()));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
