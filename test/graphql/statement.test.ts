import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { graphql } from "../generated/index.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { folderOf, SAMPLES, startSamples } from "../support/samples.ts";
import { statement } from "../support/statements.ts";

const Detail = graphql(`
  query Detail($source: StatementSource!) {
    statement(source: $source) {
      title
      release
      fhirVersion
      software { name version }
      security { cors }
      interactions
      searchParams { name }
      guides { id versions }
      operationCapabilities: capabilities(kinds: [OPERATION])
      resources(types: ["Patient"]) { type operations { name } }
      resource(type: "Observation") {
        canCreate
        canDelete
        searchIncludes
        searchCombinations { required }
        profiles { url guide }
      }
      document
    }
  }
`);
const Tenants = graphql(`
  query Tenants {
    servers { nodes { statement { id title implementationUrl capabilities } } }
  }
`);

const HOSPITAL = readFileSync(`${SAMPLES}/hospital.json`, "utf8");

test.each([
  ["a server", { server: "hospital" }],
  ["JSON text", { document: HOSPITAL }],
  ["YAML text", { document: stringify(JSON.parse(HOSPITAL)) }],
])("a statement is read from %s", async (_name, source) => {
  expect((await (await startSamples()).query(Detail, { source })).statement).toEqual({
    title: "Sample Hospital",
    release: "R4",
    fhirVersion: "4.0.1",
    software: { name: "Sample EHR", version: "12.4" },
    security: { cors: true },
    interactions: ["batch"],
    searchParams: [{ name: "_id" }],
    guides: expect.arrayContaining([{ id: "us-core", versions: ["6.1.0"] }]),
    operationCapabilities: ["Group/$export", "Patient/$everything"],
    resources: [{ type: "Patient", operations: [{ name: "everything" }] }],
    resource: {
      canCreate: true,
      canDelete: false,
      searchIncludes: ["Observation:patient"],
      searchCombinations: [
        { required: expect.arrayContaining(["patient", "category"]) },
        { required: expect.arrayContaining(["patient", "code"]) },
      ],
      profiles: [
        {
          url: "http://hl7.org/fhir/us/core/StructureDefinition/us-core-observation-lab",
          guide: "us-core",
        },
      ],
    },
    document: source.document ?? HOSPITAL,
  });
});

test.each([
  ['{\n  "resourceType": }', /line 2, column \d+/],
  ['{ "resourceType": "Patient" }', /Patient/],
  ['<!DOCTYPE a><CapabilityStatement xmlns="http://hl7.org/fhir"/>', /DOCTYPE/],
])("the document %j gives null and an error that says why", async (document, cause) => {
  expect(await (await startCapgraph()).request(Detail, { source: { document } })).toMatchObject({
    data: { statement: null },
    errors: [{ message: expect.stringMatching(cause), extensions: { code: "NOT_A_STATEMENT" } }],
  });
});

test("a URL or server that cannot be read gives null and its error's code", async () => {
  const mock = await startFhir();
  mock.status = 401;
  const capgraph = await startCapgraph({
    servers: [`a=${mock.url}/a`],
    allowNetworks: ["127.0.0.1"],
    firstReadWait: 30,
  });

  for (const source of [{ url: mock.url }, { server: "a" }]) {
    expect(await capgraph.request(Detail, { source })).toMatchObject({
      data: { statement: null },
      errors: [{ extensions: { code: "UNAUTHORIZED" } }],
    });
  }
});

test("a source is exactly one thing", async () => {
  const source = { server: "hospital", document: HOSPITAL };
  const { errors } = await (await startSamples()).request(Detail, { source });

  expect(errors).toMatchObject([{ message: expect.stringMatching(/exactly one/i) }]);
});

test("tenants with equal capabilities keep what is their own", async () => {
  const tenant = (title) =>
    statement(undefined, { title, implementation: { url: `https://${title}.example.org/fhir` } });
  const folder = folderOf({ "a.json": tenant("north"), "b.json": tenant("south") });
  const { servers } = await (await startCapgraph({ servers: [folder] })).query(Tenants);
  const [north, south] = servers.nodes.map((node) => node.statement);

  expect(north).toMatchObject({
    title: "north",
    implementationUrl: expect.stringMatching("north"),
  });
  expect(south).toMatchObject({
    title: "south",
    implementationUrl: expect.stringMatching("south"),
  });
  expect(north.id).not.toBe(south.id);
  expect(north.capabilities).toContain("Patient.read");
  expect(north.capabilities).toEqual(south.capabilities);
});
