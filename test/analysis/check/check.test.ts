import { describe, expect, test } from "vitest";
import { check } from "../../../src/analysis/check/check.ts";
import { resource } from "../../support/statements.ts";
import { guide, lines, mark, server, wants } from "./guides.ts";

const PATIENTS = server([resource("Patient")]);

describe("expectations", () => {
  test("an unmarked element is an assumed SHALL, but a patch format or guide is MAY", () => {
    const report = check(
      PATIENTS,
      guide([resource("Patient", { interactions: ["create"] })], {
        patchFormat: ["application/json-patch+json"],
        implementationGuide: ["http://hl7.org/fhir/us/core/ImplementationGuide/hl7.fhir.us.core"],
      }),
    );
    expect(lines(report)).toEqual([
      "SHALL fhir:R4 YES",
      "SHALL format:json YES",
      "MAY format:json-patch NO",
      "MAY guide:us-core NO",
      "SHALL Patient YES",
      "SHALL Patient.create NO",
    ]);
    expect(report.items.filter(({ assumed }) => !assumed)).toMatchObject([
      { capability: "fhir:R4" },
    ]);
    expect(report.summary).toEqual([
      { expectation: "SHALL", yes: 3, no: 1, unknown: 0 },
      { expectation: "MAY", yes: 0, no: 2, unknown: 0 },
    ]);
  });

  test.each([
    [["xml"], "YES"],
    [["application/fhir+json"], "YES"],
    [["ttl"], "NO"],
  ])("of unmarked formats any one will do: %j is %s", (format, verdict) => {
    expect(check(server([], { format }), guide([], { format: ["json", "xml"] })).verdict).toBe(
      verdict,
    );
  });

  test("the release is a SHALL", () => {
    expect(check(server([], { fhirVersion: "4.0.0" }), guide([])).verdict).toBe("YES");
    expect(check(server([], { fhirVersion: "4.3.0" }), guide([])).verdict).toBe("NO");
  });

  test("a SHALL inside a MAY resource binds only a server that lists it", () => {
    const against = guide([wants("Patient", "MAY"), wants("Device", "MAY", { create: "SHALL" })]);
    const without = check(PATIENTS, against);
    expect(lines(without)).toContain("MAY Device.create NO");
    expect(without.verdict).toBe("YES");
    const listing = check(server([resource("Device")]), against);
    expect(lines(listing)).toContain("SHALL Device.create NO");
    expect(listing.resources).toEqual([
      { type: "Patient", expectation: "MAY", listed: false, verdict: "YES" },
      { type: "Device", expectation: "MAY", listed: true, verdict: "NO" },
    ]);
  });

  test.each([
    [{ create: "SHOULD" }, "SHALL", "YES"],
    [{ create: "SHOULD" }, "SHOULD", "NO"],
    [{ create: "MAY" }, "SHOULD", "YES"],
    [{ create: "MAY" }, "MAY", "NO"],
    [{ read: "SHALL-NOT" }, "SHALL", "NO"],
    [{ create: "SHALL-NOT" }, "SHALL", "YES"],
    [{ read: "SHOULD-NOT" }, "SHALL", "YES"],
    [{ read: "SHOULD-NOT" }, "SHOULD", "NO"],
  ])("%j at %s is %s", (interactions, level, verdict) => {
    const report = check(PATIENTS, guide([wants("Patient", "SHALL", interactions)]), { level });
    expect(report.verdict).toBe(verdict);
    expect(report.outcome.issue.map(({ severity }) => severity)).toEqual([
      verdict === "NO" ? "error" : "information",
    ]);
  });

  test("a guide with no id is found by its URL, and FHIR's own profile asks for nothing", () => {
    const implementationGuide = ["https://guide.example/ImplementationGuide/a"];
    const profile = "http://hl7.org/fhir/StructureDefinition/Patient";
    const against = guide([resource("Patient", { profile })], { implementationGuide });
    const listing = server([resource("Patient")], { implementationGuide });
    expect(check(listing, against, { level: "MAY" }).verdict).toBe("YES");
    expect(check(PATIENTS, against, { level: "MAY" }).verdict).toBe("NO");
  });
});

describe("the LISTED scope", () => {
  const against = guide([wants("Patient", "SHALL", { read: "SHALL" }), wants("Goal", "SHALL")]);

  test("leaves out what the server does not list", () => {
    expect(check(PATIENTS, against).verdict).toBe("NO");
    const report = check(PATIENTS, against, { scope: "LISTED" });
    expect(report.verdict).toBe("YES");
    expect(report.resources.map(({ type }) => type)).toEqual(["Patient"]);
  });

  test("needs one resource, even where all are optional", () => {
    const report = check(PATIENTS, guide([wants("Goal", "MAY")]), { scope: "LISTED" });
    expect(report.verdict).toBe("NO");
    expect(report.outcome.issue[0].details.text).toMatch(/none of .* Goal/);
  });

  test("cannot tell what a subsetted statement leaves out", () => {
    const subset = server([resource("Patient")], { meta: { tag: [{ code: "SUBSETTED" }] } });
    expect(check(subset, against, { scope: "LISTED" }).verdict).toBe("UNKNOWN");
  });
});

describe("imports", () => {
  const loaded = {
    "urn:b": guide([wants("Goal", "SHALL")], { url: "urn:b", imports: ["urn:c"] }),
    "urn:c": guide([wants("Flag", "SHALL")], { url: "urn:c", imports: ["urn:b", "urn:a"] }),
  };
  const run = (top) =>
    check(PATIENTS, guide([], { url: "urn:a", ...top }), { resolve: (url) => loaded[url] });

  test("are transitive, and may be a cycle", () => {
    const report = run({ imports: ["urn:b"] });
    expect(lines(report).slice(2)).toEqual(["SHALL Goal NO", "SHALL Flag NO"]);
    expect(report.unresolvedImports).toEqual([]);
  });

  test("are no stronger than their own expectation, by the strongest way to them", () => {
    const weak = run({ imports: ["urn:b"], _imports: [mark("SHOULD")] });
    expect(lines(weak).slice(2)).toEqual(["SHOULD Goal NO", "SHOULD Flag NO"]);
    const both = run({ imports: ["urn:b", "urn:c"], _imports: [mark("MAY"), null] });
    expect(lines(both).slice(2)).toEqual(["SHALL Goal NO", "SHALL Flag NO"]);
  });

  test("that are not loaded leave the verdict at best UNKNOWN", () => {
    expect(run({ imports: ["urn:x"] })).toMatchObject({
      verdict: "UNKNOWN",
      unresolvedImports: ["urn:x"],
      outcome: { issue: [{ severity: "warning", code: "not-found" }] },
    });
    expect(run({ imports: ["urn:x", "urn:b"] }).verdict).toBe("NO");
  });

  test("instantiates brings nothing in", () => {
    expect(run({ instantiates: ["urn:b"] }).verdict).toBe("YES");
  });
});

test("a client asks for every resource, flag, interaction, parameter, operation and sent message", () => {
  const needs = resource("Patient", {
    interactions: ["update"],
    conditionalUpdate: true,
    searchParam: [{ name: "name", type: "string", definition: "urn:its-own" }],
    operations: ["everything"],
  });
  const client = guide([needs, { type: "Goal" }], {
    rest: { mode: "client" },
    messaging: [{ supportedMessage: [{ mode: "sender", definition: "urn:admit" }] }],
  });
  const { outcome } = check(server([resource("Patient", { params: ["name"] })]), client);
  expect(outcome.issue.flatMap(({ diagnostics }) => diagnostics ?? [])).toEqual([
    "message:urn:admit",
    "Patient.update",
    "Patient.conditional-update",
    "Patient/$everything",
    "Goal",
  ]);
});
