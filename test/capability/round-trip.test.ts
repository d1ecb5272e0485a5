import fc from "fast-check";
import { expect, it } from "vitest";
import { capabilitiesOf } from "../../src/capability/list.ts";
import { SOAK } from "../support/soak.ts";
import { brokenCapabilities, combination, parameterUse, server, smartCapability } from "./setup.ts";

const few = (item) => fc.array(item, { maxLength: 3 });

/** The language's own punctuation and words, and characters that text handling gets wrong. */
const odd = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        ..."/.?&=:$|%*,;#+- \n\0",
        "%24",
        "%25",
        "%7C",
        "İ",
        "Σ",
        "ß",
        "😀",
        "\ud800",
      ),
      fc.constantFrom("a", "B", "1", "Patient", "system", "GET", "export", "_include", "_has"),
      fc.string({ unit: "binary", maxLength: 2 }),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((pieces) => pieces.join(""));
const like = (...usual) => fc.oneof(fc.constantFrom(...usual), odd);

const type = like("Patient", "patient", "Group", "Resource", "Widget");
const name = like("name", "subject", "_count", "_sort", "subject.name", "name:exact");
const url = fc
  .tuple(
    like("http://hl7.org/fhir/us/core/a", "https://fhir.nhs.uk/a"),
    like("", "|1.0", "|"),
    like(""),
  )
  .map((pieces) => pieces.join(""));
const include = fc.oneof(
  like("*", "subject", "Patient"),
  fc.tuple(type, fc.constantFrom(":", "."), name, like("", ":Group")).map((each) => each.join("")),
);
const allowed = { standalone: fc.boolean(), include: fc.boolean(), revinclude: fc.boolean() };

const owner = {
  interaction: few(fc.record({ code: like("read", "SEARCH", "history", "transaction") })),
  searchParam: few(
    fc.record({
      name,
      type: fc.constantFrom("reference", "token", "composite"),
      chain: few(name),
      modifier: few(like("exact", "type")),
      extension: few(fc.record(allowed, { requiredKeys: [] }).map(parameterUse)),
    }),
  ),
  operation: few(
    fc.record({
      name: like("$everything", "Export", "group-export", "validate", "lookup"),
      definition: fc.oneof(url, like("Resource-validate", "Widget-export", "Group--everything")),
    }),
  ),
};

const resources = few(
  fc.record({
    type,
    ...owner,
    conditionalCreate: fc.boolean(),
    searchInclude: few(include),
    searchRevInclude: few(include),
    supportedProfile: few(url),
    extension: few(fc.tuple(few(name), few(name)).map((lists) => combination(...lists))),
  }),
);

const options = fc.record({
  fhirVersion: like("1.0.2", "4.0.1", "4.3.0"),
  format: few(like("json", "application/fhir+xml", "html/json")),
  implementationGuide: few(url),
  messaging: few(
    fc.record({
      supportedMessage: few(url.map((definition) => ({ mode: "receiver", definition }))),
    }),
  ),
  document: few(url.map((profile) => ({ mode: "producer", profile }))),
  rest: fc.record({
    ...owner,
    security: fc.record({
      cors: fc.boolean(),
      service: few(like("OAuth", "SMART-on-FHIR").map((code) => ({ coding: [{ code }] }))),
      extension: few(like("launch-ehr").map(smartCapability)),
    }),
  }),
});

it("every capability that a statement prints parses back to itself and answers YES", () => {
  const kinds = new Set();
  const property = fc.property(resources, options, (...raw) => {
    const shape = server(...raw);
    for (const { kind } of capabilitiesOf(shape)) kinds.add(kind);
    expect(brokenCapabilities(shape)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: SOAK ? 500 : 100, endOnFailure: true });
  expect(kinds.size).toBe(15);
});
