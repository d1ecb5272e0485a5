import { describe, expect, test } from "vitest";
import { graphql } from "../generated/index.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { idsOf, startSamples } from "../support/samples.ts";

const Overview = graphql(`
  query Overview($where: ServerFilter) {
    aggregate(where: $where) {
      serverCount
      unreadCount
      common(kinds: [RESOURCE])
      onPatient: common(kinds: [INTERACTION, SEARCH_PARAM], resource: "Patient")
      coverage(capabilities: ["Observation?date&patient", "GET Observation?patient=1&code=x"]) {
        yes
        no
        unknown
      }
      releases { value count }
      guides { value count }
      software { value count }
      health { value count }
    }
  }
`);
const Popular = graphql(`
  query Popular($after: String) {
    aggregate {
      capabilities(kinds: [RESOURCE], first: 2, after: $after) {
        totalCount
        nodes { capability kind serverCount }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);
const OfResource = graphql(`
  query OfResource($type: String!, $where: ServerFilter) {
    resource(type: $type) {
      type
      operations { name }
      profiles { url }
      servers(where: $where) { nodes { id } }
    }
  }
`);
const OfOperation = graphql(`
  query OfOperation($name: String!, $resource: String) {
    operation(name: $name) {
      name
      definitions
      resources { type }
      servers(resource: $resource) { nodes { id } }
    }
  }
`);
const OfProfile = graphql(`
  query OfProfile($url: String!) {
    profile(url: $url) { url guide resource { type } servers { nodes { id } } }
  }
`);
const Suggest = graphql(`
  query Suggest($text: String!, $first: Int) {
    suggestCapabilities(text: $text, first: $first) { capability kind serverCount }
  }
`);

const US_CORE_PATIENT = "http://hl7.org/fhir/us/core/StructureDefinition/us-core-patient";
const tally = (rows) => Object.fromEntries(rows.map(({ value, count }) => [value, count]));

describe("aggregate", () => {
  test("a server with no statement counts toward nothing but health", async () => {
    const { aggregate } = await (await startSamples()).query(Overview);

    expect(aggregate).toMatchObject({
      serverCount: 5,
      unreadCount: 1,
      common: ["Patient"],
      onPatient: ["Patient.read", "Patient.search-type", "Patient?identifier"],
      coverage: [
        { yes: 1, no: 2, unknown: 1 },
        { yes: 3, no: 1, unknown: 0 },
      ],
    });
    expect(tally(aggregate.releases)).toEqual({ DSTU2: 1, STU3: 1, R4: 1, R5: 1 });
    expect(tally(aggregate.guides)).toEqual({ "bulk-data": 2, smart: 2, "us-core": 1 });
    expect(tally(aggregate.software)).toMatchObject({ "Sample EHR": 1, "Sample LIS": 1 });
    expect(tally(aggregate.health)).toEqual({ UNKNOWN: 5 });
  });

  test("covers only the servers that pass the filter", async () => {
    const where = { supports: ["Group/$export"] };

    expect((await (await startSamples()).query(Overview, { where })).aggregate).toMatchObject({
      serverCount: 2,
      unreadCount: 0,
      common: ["Group", "Observation", "Patient"],
    });
  });

  test("of no servers has nothing in common", async () => {
    const { aggregate } = await (await startCapgraph()).query(Overview);

    expect(aggregate).toMatchObject({ serverCount: 0, common: [], releases: [] });
  });

  test("pages capabilities, the most widely supported first", async () => {
    const capgraph = await startSamples();
    const one = (await capgraph.query(Popular)).aggregate.capabilities;
    const two = await capgraph.query(Popular, { after: one.pageInfo.endCursor });

    expect(one).toMatchObject({
      totalCount: 8,
      nodes: [
        { capability: "Patient", kind: "RESOURCE", serverCount: 4 },
        { capability: "Observation", kind: "RESOURCE", serverCount: 3 },
      ],
      pageInfo: { hasNextPage: true },
    });
    expect(two.aggregate.capabilities.nodes).toMatchObject([
      { capability: "Group", serverCount: 2 },
      { serverCount: 1 },
    ]);
  });
});

test("a resource has its servers, operations and profiles", async () => {
  const capgraph = await startSamples();
  const where = { supports: ["format:xml"] };

  expect((await capgraph.query(OfResource, { type: "patient", where })).resource).toEqual({
    type: "Patient",
    operations: [{ name: "everything" }],
    profiles: [{ url: US_CORE_PATIENT }],
    servers: { nodes: [{ id: "clinic" }, { id: "hospital" }] },
  });
});

test.each(["everything", "$everything"])(
  "the operation %s is found in any release",
  async (name) => {
    expect((await (await startSamples()).query(OfOperation, { name })).operation).toEqual({
      name: "everything",
      definitions: ["http://hl7.org/fhir/OperationDefinition/Patient-everything"],
      resources: [{ type: "Patient" }],
      servers: { nodes: [{ id: "clinic" }, { id: "hospital" }] },
    });
  },
);

test("an operation's servers can be narrowed to a resource", async () => {
  const capgraph = await startSamples();
  const exporters = async (resource) =>
    idsOf((await capgraph.query(OfOperation, { name: "export", resource })).operation.servers);

  expect(await exporters("Group")).toEqual(["hospital", "research"]);
  expect(await exporters("Patient")).toEqual([]);
});

test.each([US_CORE_PATIENT, `${US_CORE_PATIENT}|6.1.0`])("the profile %s is found", async (url) => {
  expect((await (await startSamples()).query(OfProfile, { url })).profile).toEqual({
    url: US_CORE_PATIENT,
    guide: "us-core",
    resource: { type: "Patient" },
    servers: { nodes: [{ id: "hospital" }] },
  });
});

test("what no server has is null", async () => {
  const capgraph = await startSamples();

  expect(await capgraph.query(OfResource, { type: "Widget" })).toEqual({ resource: null });
  expect(await capgraph.query(OfOperation, { name: "widget" })).toEqual({ operation: null });
  expect(await capgraph.query(OfProfile, { url: "urn:x:widget" })).toEqual({ profile: null });
});

test("suggestions start with the text, or are close to it", async () => {
  const capgraph = await startSamples();
  const suggest = async (text, first = 20) =>
    (await capgraph.query(Suggest, { text, first })).suggestCapabilities;

  expect((await suggest("group/$ex"))[0]).toEqual({
    capability: "Group/$export",
    kind: "OPERATION",
    serverCount: 2,
  });
  expect((await suggest("Observaton"))[0]).toMatchObject({ capability: "Observation" });
  expect(await suggest("Patient", 3)).toHaveLength(3);
  expect(await suggest("zzzzzzzz")).toEqual([]);
});
