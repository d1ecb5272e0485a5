import { describe, expect, test } from "vitest";
import { asFhir } from "../../../src/analysis/as-fhir/as-fhir.ts";
import { R4_TYPES } from "../../../src/analysis/as-fhir/r4-codes.ts";
import { check } from "../../../src/analysis/check/check.ts";
import { capabilitiesOf } from "../../../src/capability/list.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { parseSmartConfiguration, withSmart } from "../../../src/statement/smart.ts";
import { corpus, corpusBytes, corpusFiles, expectedCounts } from "../../support/corpus.ts";
import { resource, statement } from "../../support/statements.ts";

const namesOf = (shape) => capabilitiesOf(shape).map(({ capability }) => capability);
const emptied = ({ type }) => parseStatement(statement([{ type }])).server.resources[0];
const has = (element, key) => key in element || `_${key}` in element;
const isDistinct = (values) => new Set(values).size === values.length;
const TYPE_CODES = /^(v?read|update|patch|delete|history-(instance|type)|create|search-type)$/;
const PARAM_TYPES = /^(number|date|string|token|reference|composite|quantity|uri|special)$/;

/** The required elements, codes and invariants of R4's CapabilityStatement. */
function expectR4(fhir) {
  JSON.stringify(fhir, (key, value) => {
    if (value === "" || (value && typeof value === "object" && Object.keys(value).length === 0))
      throw new Error(`${key} is empty`);
    return value;
  });
  expect(fhir.status).toMatch(/^(draft|active|retired|unknown)$/);
  expect(has(fhir, "date") && fhir.format.length > 0).toBe(true);
  expect(fhir.fhirVersion).toMatch(/^4\.0\.[01]$/);
  expect(["rest", "messaging", "document"].some((key) => key in fhir)).toBe(true);
  expect(["description", "software", "implementation"].some((key) => has(fhir, key))).toBe(true);
  expect("implementation" in fhir).toBe(fhir.kind === "instance");
  if (fhir.kind !== "instance") expect("software" in fhir).toBe(fhir.kind === "capability");
  for (const rest of fhir.rest ?? []) {
    const { resource: resources = [] } = rest;
    const owners = [rest, ...resources];
    expect(isDistinct(resources.map(({ type }) => type))).toBe(true);
    expect(
      owners.every((each) => isDistinct(each.searchParam?.map(({ name }) => name) ?? [])),
    ).toBe(true);
    expect([
      ...resources
        .flatMap((each) => each.interaction ?? [])
        .filter(({ code }) => !TYPE_CODES.test(code)),
      ...owners
        .flatMap((each) => each.searchParam ?? [])
        .filter(({ type }) => !PARAM_TYPES.test(type)),
      ...owners.flatMap((each) => each.operation ?? []).filter((each) => !has(each, "definition")),
    ]).toEqual([]);
  }
}

test("a bare statement gets what R4 requires", () => {
  const fhir = asFhir(parseStatement({ resourceType: "Conformance", date: "2014-05-06T10:00:00" }));
  expectR4(fhir);
  expect(fhir).toMatchObject({ status: "unknown", date: "2014-05-06", kind: "instance" });
});

test("DSTU2 is rearranged, and loses only what R4 has no words for", () => {
  const profile = "https://guide.example/StructureDefinition/sample-patient";
  const fhir = asFhir(
    parseStatement({
      resourceType: "Conformance",
      fhirVersion: "1.0.2",
      format: ["application/xml+fhir"],
      profile: [{ reference: profile }],
      rest: {
        transactionMode: "batch",
        resource: [resource("Patient", { interactions: ["validate", "read"] }), resource("Order")],
        operation: [{ name: "$everything" }],
      },
    }),
  );
  expectR4(fhir);
  expect(fhir.format).toEqual(["application/fhir+xml"]);
  expect(fhir.rest).toMatchObject([
    {
      interaction: [{ code: "batch" }],
      resource: [
        {
          type: "Patient",
          supportedProfile: [profile],
          interaction: [{ code: "read" }],
          operation: [{ name: "everything" }],
        },
      ],
    },
  ]);
});

test("the SMART document is written as extensions", () => {
  const smart = { token_endpoint: "https://auth.example/token", capabilities: ["launch-ehr"] };
  const source = withSmart(parseStatement(statement()), parseSmartConfiguration(smart));
  expect(parseStatement(asFhir(source)).smart).toMatchObject({
    tokenEndpoint: smart.token_endpoint,
    capabilities: ["launch-ehr"],
  });
});

test("a subset keeps the types asked for, with their operations, and is tagged", () => {
  const rest = { operation: [{ name: "lastn" }, { name: "everything" }] };
  const source = parseStatement(
    statement([resource("Patient"), resource("Observation")], { rest }),
  );
  const subset = parseStatement(asFhir(source, ["patient", "Goal"]));
  expect(subset.subsetted).toBe(true);
  expect(namesOf(subset)).toEqual(
    namesOf(source).filter((name) => !name.startsWith("Observation")),
  );
  expect(asFhir(source).meta).toBeUndefined();
});

describe.skipIf(!corpus)("real statements", () => {
  test("the resource types are those of R4's own base statement", () => {
    const [{ resource: listed }] = JSON.parse(corpusBytes("requirements/fhir-base_r4.json")).rest;
    const neverListed = ["DomainResource", "Parameters", "Resource"];
    expect([...R4_TYPES].sort()).toEqual(
      [...listed.map(({ type }) => type), ...neverListed].sort(),
    );
  });

  test.each(expectedCounts())("$file reads back with the same capabilities", ({ file }) => {
    const source = parseStatement(corpusBytes(file));
    const fhir = asFhir(source);
    expectR4(fhir);

    // All that is exempt: what R4 cannot say is taken from the source before comparing.
    const params = (owner) =>
      owner.searchParams.map((param) => ({ ...param, chains: undefined, modifiers: undefined }));
    const unplaced = fhir.extension?.map(({ valueReference }) => valueReference.reference) ?? [];
    const sayable = {
      ...source,
      formats: source.formats.length > 0 ? source.formats : [{ value: "json" }],
      messages: source.messages.map((each) => ({
        ...each,
        definition: each.definition.replace(/^MessageDefinition\//, (type) =>
          source.implementation?.url ? `${source.implementation.url}/${type}` : type,
        ),
      })),
      profiles: source.profiles.filter(({ value }) => !unplaced.includes(value)),
      server: source.server && {
        ...source.server,
        searchParams: params(source.server),
        resources: source.server.resources.map((each) =>
          R4_TYPES.has(each.type) ? { ...each, searchParams: params(each) } : emptied(each),
        ),
      },
    };
    const isSayable = ({ capability, resource: type }) =>
      (!type || R4_TYPES.has(type)) && !/^fhir:|\.(validate|conditional-patch)$/.test(capability);
    const kept = (shape) =>
      capabilitiesOf(shape)
        .filter(isSayable)
        .map(({ capability }) => capability);
    expect(
      fhir.rest?.flatMap((rest) => rest.resource ?? []).filter(({ type }) => !R4_TYPES.has(type)) ??
        [],
    ).toEqual([]);
    expect(kept(parseStatement(fhir))).toEqual(kept(sayable));
  });

  test.each(corpusFiles("requirements").filter((file) => file.includes("_r4")))(
    "%s reads back with the same demands",
    (file) => {
      const source = parseStatement(corpusBytes(file));
      const demands = (against) =>
        check({ ...source, server: source.server ?? source.client }, against)
          .items.map(
            ({ capability, expectation, assumed }) => `${capability} ${expectation} ${assumed}`,
          )
          .sort();
      expect(demands(parseStatement(asFhir(source)))).toEqual(demands(source));
    },
  );
});
