import { expect, it } from "vitest";
import { BUILT_IN } from "../../src/capability/knowledge.ts";
import { resource } from "../support/statements.ts";
import { ask, printed, server } from "./setup.ts";

const US_CORE = "http://hl7.org/fhir/us/core";
const withProfile = (profile) => server([resource("Patient", { profile })]);

it.each([
  ["hl7.org/fhir/us/core", "us-core"],
  ["HL7.org/FHIR/US/Core", "us-core"],
  ["hl7.org/fhir/us/core-extra", ""],
  ["example.org/hl7.org/fhir/us/core", ""],
  ["fhir.hl7.org.uk", "uk-core"],
  ["fhir.hl7.org.uk/STU3", "care-connect"],
  ["fhir.nhs.uk/STU3", ""],
  ["fhir.nhs.uk", "nhs-digital uk-core"],
  ["simplifier.net/guide/NHSDigital", "nhs-digital uk-core"],
  ["hl7.org.au/fhir/core", "au-core"],
  ["hl7.org.au/fhir", "au-base"],
  ["hl7.org/fhir/ca/baseline", "ca-baseline"],
  ["fhir.infoway-inforoute.ca/cacore", "ca-core"],
  ["hl7.org/fhir/uv/ips", "ips"],
  ["hl7.org/fhir/uv/ipa", "ipa"],
  ["hl7.org/fhir/uv/bulkdata", "bulk-data"],
  ["hl7.org/fhir/uv/saner", "saner"],
  ["hl7.org/fhir/us/saner", "saner"],
  ["hl7.org/fhir/smart-app-launch", "smart"],
  ["fhir-registry.smarthealthit.org", "smart"],
  ["gematik.de/fhir/isik", "isik"],
  ["www.medizininformatik-initiative.de/fhir", "mii"],
  ["hl7.fr/ig/fhir/core", "fr-core"],
  ["hl7.fr/ig/fhir/medication", ""],
  ["hl7.org.au/fhir/ereq", ""],
  ["hl7.org.au/fhir/4.1.0", "au-base"],
  ["fhir.hl7.org.uk/other", ""],
  ["ihe.net/fhir", "ihe"],
  ["hl7.org/fhir/fr/core", "fr-core"],
  ["nictiz.nl/fhir", "nictiz"],
  ["fhir.nl/fhir", "nictiz"],
  ["fhir.ch/ig/ch-core", "ch-core"],
  ["jpfhir.jp/fhir/core", "jp-core"],
  ["profiles.ihe.net", "ihe"],
  ["fhir.org/guides/argonaut", "argonaut"],
  ...["carin-bb", "mcode", "davinci-pdex", "davinci-pdex-plan-net", "davinci-crd"].map((id) => [
    `hl7.org/fhir/us/${id}`,
    id,
  ]),
])("a profile under %s belongs to %j", (prefix, ids) => {
  for (const scheme of ["http", "https"]) {
    const guides = printed(withProfile(`${scheme}://${prefix}/StructureDefinition/a`), "GUIDE");
    expect(guides.join(" ").replaceAll("guide:", "")).toBe(ids);
  }
});

it.each([
  ["https://fhir.nhs.uk/STU3/StructureDefinition/CareConnect-GPC-Patient-1", "care-connect"],
  ["https://fhir.nhs.uk/STU3/OperationDefinition/GPConnect-RegisterPatient-1", "care-connect"],
  ["http://hl7.org.au/fhir", "au-base"],
  ["http://hl7.org.au/fhir/ImplementationGuide/hl7.fhir.au.base|5.0.0", "au-base"],
])("%s belongs to %s", (url, id) => {
  expect(ask(server([], { implementationGuide: [url] }), `guide:${id}`).verdict).toBe("YES");
});

it.each([
  { document: [{ mode: "producer", profile: `${US_CORE}/StructureDefinition/a` }] },
  { messaging: [{ supportedMessage: [{ mode: "sender", definition: `${US_CORE}/a` }] }] },
  { implementationGuide: [US_CORE] },
  { instantiates: [`${US_CORE}/CapabilityStatement/a`] },
  { imports: [`${US_CORE}/CapabilityStatement/a`] },
  { rest: { operation: [{ name: "docref", definition: `${US_CORE}/OperationDefinition/a` }] } },
])("recognises a guide from %j", (options) => {
  expect(ask(server([], options), "guide:us-core").verdict).toBe("YES");
});

it.each([
  ["|6.1.0", "YES"],
  ["|3.1.1", "NO"],
  ["", "UNKNOWN"],
])("with the version %j listed, 6.1.0 is %s", (version, verdict) => {
  const shape = withProfile(`${US_CORE}/StructureDefinition/a${version}`);
  expect(ask(shape, "guide:us-core|6.1.0").verdict).toBe(verdict);
});

it("takes a guide of the user's own, by the longest prefix", () => {
  const own = { id: "local", name: "Local", prefixes: [`${US_CORE}/local/`], implies: ["ips"] };
  const knowledge = { ...BUILT_IN, guides: [...BUILT_IN.guides, own] };
  const shape = withProfile(`${US_CORE}/local/a`);
  expect(printed(shape, "GUIDE", knowledge)).toEqual(["guide:ips", "guide:local"]);
  expect(ask(shape, "guide:local", knowledge).verdict).toBe("YES");
  expect(() => ask(shape, "guide:local")).toThrow('Unknown guide "local"');
});
