import { describe, expect, it } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { parseSmartConfiguration, withSmart } from "../../src/statement/smart.ts";
import { resource, statement } from "../support/statements.ts";
import { ask, oauthUris, printed, rows, server, smartCapability } from "./setup.ts";

const SD = "http://example.org/StructureDefinition";

describe("forms", () => {
  const shape = server(
    [
      resource("Patient", {
        conditionalCreate: true,
        conditionalUpdate: false,
        conditionalPatch: true,
        conditionalRead: "not-supported",
        conditionalDelete: "single",
        updateCreate: true,
        readHistory: true,
        versioning: "versioned-update",
        profile: `${SD}/base`,
        supportedProfile: [`${SD}/pinned|6.1.0`],
      }),
      resource("Widget", { interactions: ["read"], versioning: "versioned" }),
    ],
    {
      rest: {
        interaction: [{ code: "transaction" }],
        security: { cors: true, service: [{ coding: [{ system: "urn:own", code: "BASIC" }] }] },
      },
      format: ["application/json+fhir", "text/turtle; charset=utf-8"],
      patchFormat: ["application/json-patch+json"],
      messaging: [
        {
          supportedMessage: [
            { mode: "receiver", definition: "urn:in" },
            { mode: "sender", definition: "urn:out" },
          ],
        },
      ],
      document: [
        { mode: "producer", profile: `${SD}/letter` },
        { mode: "consumer", profile: `${SD}/referral` },
      ],
    },
  );

  it.each(
    rows({
      YES: [
        ...["Patient", "widget", "Patient.read", "Patient.search", "system.transaction", "POST /"],
        ...["Patient.conditional-create", "Patient.conditional-patch", "Patient.update-create"],
        ...["Patient.conditional-delete", "Patient.read-history", "Patient.versioned-update"],
        ...[`${SD}/base`, `profile:${SD}/pinned`, `profile:${SD}/pinned|6.1.0`],
        ...["security:basic", "security:cors", "format:json", "format:ttl", "format:json-patch"],
        ...["fhir:R4", "fhir:4.0", "fhir:4.0.1", "message:urn:in"],
        ...[`document:${SD}/letter`, `document:${SD}/referral`, "GET Patient/1", "GET metadata"],
      ],
      NO: [
        ...["Observation", "Gadget", "Observation.read", "Patient.delete", "system.batch"],
        ...["Patient.conditional-update", "Patient.conditional-read", "Widget.versioned-update"],
        ...[`profile:${SD}/other`, `profile:${SD}/pinned|3.1.1`, "guide:us-core"],
        ...["security:oauth", "smart:launch", "format:xml", "fhir:R4B", "fhir:4.3", "fhir:4.0.10"],
        ...["message:urn:out", `document:${SD}/base`, "GET Patient?name=x&_sort=name"],
      ],
      UNKNOWN: [`profile:${SD}/base|6.1.0`, "GET Patient?_sort=name"],
    }),
  )("%s is %s, with a reason", (text, verdict) => {
    expect(ask(shape, text)).toMatchObject({ verdict, reason: expect.stringMatching(/\w.*[.?]$/) });
  });

  it.each([
    ["Patinet.read", "Did you mean Patient?"],
    ["Wdiget", "Did you mean Widget?"],
    ["Obsrevation", "Did you mean Observation?"],
    ["Widget.delete", "where it has read"],
  ])("the reason for %s says %j", (text, hint) => {
    expect(ask(shape, text)).toMatchObject({
      verdict: "NO",
      reason: expect.stringContaining(hint),
    });
  });

  it("prints a statement in canonical spelling, sorted", () => {
    const small = server([resource("patient", { interactions: ["search"], params: ["name"] })]);
    expect(printed(small)).toEqual([
      "Patient",
      "Patient.search-type",
      "Patient?name",
      "fhir:R4",
      "format:json",
    ]);
  });
});

describe("what counts", () => {
  it("answers UNKNOWN with no statement", () => {
    expect(ask(undefined, "Patient").verdict).toBe("UNKNOWN");
  });

  it("takes an entry with no mode as the server's, and ignores the client's", () => {
    const client = resource("Group", { profile: `${SD}/group`, operations: ["export"] });
    const rest = [{ resource: [resource("Patient")] }, { mode: "client", resource: [client] }];
    const shape = parseStatement({ ...statement(), rest });
    const texts = ["Patient", "Group", "$export", `${SD}/group`];
    expect(texts.map((text) => ask(shape, text).verdict)).toEqual(["YES", "NO", "NO", "NO"]);
  });

  it.each([
    [{ rest: { transactionMode: "both" } }, "system.batch", "YES"],
    [{ rest: { transactionMode: "batch" } }, "system.transaction", "NO"],
    [{ profile: [{ reference: `${SD}/a` }] }, `${SD}/a`, "YES"],
    [{ messaging: [{ event: [{ mode: "receiver", code: { code: "a" } }] }] }, "message:a", "YES"],
    [{ fhirVersion: "4.3.0" }, "fhir:R4", "NO"],
    [{ fhirVersion: "auto-updated" }, "fhir:R4", "UNKNOWN"],
  ])("with %j, %s is %s", (options, text, verdict) => {
    expect(ask(server([], options), text).verdict).toBe(verdict);
  });
});

describe("SMART", () => {
  const secured = (security) => server([], { rest: { security } });
  const listing = secured({ extension: [oauthUris, smartCapability("launch-ehr")] });
  const document = parseSmartConfiguration({
    token_endpoint: "https://auth.example.org/token",
    capabilities: ["launch-standalone"],
  });
  const shapes = {
    service: secured({ service: [{ coding: [{ code: "smart-ON-fhir" }] }] }),
    oauth: secured({ service: [{ coding: [{ code: "OAuth" }] }] }),
    endpoints: secured({ extension: [oauthUris] }),
    extension: listing,
    document: withSmart(server(), document),
    both: withSmart(listing, document),
  };

  it.each([
    ["service", "security:oauth", "YES"],
    ["service", "smart:launch-ehr", "UNKNOWN"],
    ["oauth", "security:smart-on-fhir", "NO"],
    ["oauth", "smart:launch-ehr", "NO"],
    ["endpoints", "security:smart-on-fhir", "YES"],
    ["endpoints", "guide:smart", "YES"],
    ["endpoints", "smart:launch", "UNKNOWN"],
    ["extension", "smart:launch-ehr", "YES"],
    ["extension", "smart:launch", "YES"],
    ["extension", "smart:launch-standalone", "NO"],
    ["document", "security:oauth", "YES"],
    ["document", "guide:smart", "YES"],
    ["document", "smart:launch", "YES"],
    ["both", "smart:launch-standalone", "YES"],
    ["both", "smart:launch-ehr", "NO"],
  ])("declared by %s: %s is %s", (name, text, verdict) => {
    expect(ask(shapes[name], text).verdict).toBe(verdict);
  });
});

describe("a SUBSETTED statement", () => {
  const shape = server([resource("Patient", { interactions: ["read"] })], {
    meta: { tag: [{ code: "SUBSETTED" }] },
    rest: { security: { cors: false } },
  });

  it.each([
    ...["Observation", "Patient.create", "system.batch", "Patient?name", "Patient?a&b", "$export"],
    ...["Patient?_include=Patient:link", "search:composite", `${SD}/a`, "guide:ips", "format:xml"],
    ...["smart:launch", "security:oauth", "message:a", "document:a", "GET Patient?name=x"],
  ])("may have left out %s", (text) => {
    const reason = expect.stringContaining("SUBSETTED");
    expect(ask(shape, text)).toMatchObject({ verdict: "UNKNOWN", reason });
  });

  it.each(rows({ YES: ["Patient.read"], NO: ["fhir:R5", "security:cors"] }))(
    "still says that %s is %s",
    (text, verdict) => expect(ask(shape, text).verdict).toBe(verdict),
  );
});
