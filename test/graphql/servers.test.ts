import { describe, expect, test } from "vitest";
import { graphql } from "../generated/index.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { folderOf, idsOf, SAMPLES, startSamples } from "../support/samples.ts";
import { statement } from "../support/statements.ts";

const Page = graphql(`
  query Page($where: ServerFilter, $first: Int, $after: String, $last: Int, $before: String) {
    servers(where: $where, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      unknownCount
      nodes { id }
      edges { cursor node { id } }
      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
    }
  }
`);
const Explained = graphql(`
  query Explained($id: ID!, $capability: String!) {
    server(id: $id) {
      baseUrl
      supports(capability: $capability)
      explain(capabilities: [$capability]) { capability verdict reason }
    }
  }
`);

const ALL = ["broken", "clinic", "hospital", "lab", "research"];
const page = async (capgraph, variables) => (await capgraph.query(Page, variables)).servers;

test("files that differ only in their extension keep it in their ids", async () => {
  const folder = folderOf({ "a.json": statement(), "a.yaml": statement(), "b.json": statement() });
  const capgraph = await startCapgraph({ servers: [folder] });

  expect(idsOf(await page(capgraph, {}))).toEqual(["a.json", "a.yaml", "b"]);
});

test("a URL that is given twice is one server", async () => {
  const { url } = await startFhir();
  const capgraph = await startCapgraph({ servers: [url, `${url}/metadata`] });

  expect((await page(capgraph, {})).totalCount).toBe(1);
});

describe("filters", () => {
  test.each([
    [{}, ALL, 0],
    [{ ids: ["lab", "clinic", "nowhere"] }, ["clinic", "lab"], 0],
    [{ name: "LAB" }, ["lab"], 0],
    [{ identifier: "lab" }, ["lab"], 0],
    [{ search: "HOSP" }, ["hospital"], 0],
    [{ software: "Sample EHR" }, ["hospital"], 0],
    [{ supports: ["Group/$export"] }, ["hospital", "research"], 1],
    [{ supports: ["Group/$export", "fhir:R5"] }, ["research"], 1],
    [{ supportsAny: ["Appointment", "DiagnosticReport"] }, ["clinic", "lab"], 1],
    [{ lacks: ["Observation"] }, ["clinic"], 1],
    [{ supports: ["Observation"], lacks: ["Observation.create"] }, ["lab"], 1],
    // The hospital declares other combinations, so it cannot be said.
    [{ supports: ["Observation?date&patient"] }, ["lab"], 2],
    [{ supports: ["Observation"], ids: ["clinic", "lab"] }, ["lab"], 0],
  ])("%j", async (where, ids, unknownCount) => {
    const servers = await page(await startSamples(), { where });

    expect(idsOf(servers)).toEqual(ids);
    expect(servers).toMatchObject({ totalCount: ids.length, unknownCount });
  });

  test("by vendor", async () => {
    const hapi = statement([], { software: { name: "HAPI FHIR Server" } });
    const capgraph = await startCapgraph({ servers: [SAMPLES, folderOf({ "h.json": hapi })] });

    expect(idsOf(await page(capgraph, { where: { vendor: "HAPI FHIR" } }))).toEqual(["h"]);
  });

  test("by base URL", async () => {
    const { url } = await startFhir();
    const capgraph = await startCapgraph({ servers: [`a=${url}/a`, `b=${url}/b`] });

    expect(idsOf(await page(capgraph, { where: { identifier: `${url}/b` } }))).toEqual(["b"]);
  });

  test("by host", async () => {
    const [one, other] = [await startFhir(), await startFhir()];
    const servers = [`a=${one.url}/a`, `b=${other.url}/b`, `c=${one.url}/c`];
    const capgraph = await startCapgraph({ servers });
    const hosts = [new URL(one.url).host];

    expect(idsOf(await page(capgraph, { where: { hosts } }))).toEqual(["a", "c"]);
  });

  test.each(["supports", "supportsAny", "lacks"])(
    "a malformed capability in %s is an error, even with no servers",
    async (field) => {
      const capgraph = await startCapgraph();
      const { errors } = await capgraph.request(Page, { where: { [field]: ["Patient.reed"] } });

      expect(errors).toMatchObject([
        { message: expect.stringContaining("read"), extensions: { code: "BAD_USER_INPUT" } },
      ]);
    },
  );
});

describe("paging", () => {
  test("forwards", async () => {
    const capgraph = await startSamples();
    const one = await page(capgraph, { first: 2 });
    const two = await page(capgraph, { first: 2, after: one.pageInfo.endCursor });
    const three = await page(capgraph, { first: 2, after: two.pageInfo.endCursor });
    const pages = [one, two, three];

    expect(pages.map(idsOf)).toEqual([["broken", "clinic"], ["hospital", "lab"], ["research"]]);
    expect(pages.map(({ pageInfo }) => pageInfo.hasNextPage)).toEqual([true, true, false]);
    expect(pages.map(({ totalCount }) => totalCount)).toEqual([5, 5, 5]);
  });

  test("backwards", async () => {
    const capgraph = await startSamples();
    const one = await page(capgraph, { last: 2 });
    const two = await page(capgraph, { last: 2, before: one.pageInfo.startCursor });
    const three = await page(capgraph, { last: 2, before: two.pageInfo.startCursor });
    const pages = [one, two, three];

    expect(pages.map(idsOf)).toEqual([["lab", "research"], ["clinic", "hospital"], ["broken"]]);
    expect(pages.map(({ pageInfo }) => pageInfo.hasPreviousPage)).toEqual([true, true, false]);
  });

  test("between the cursors of two edges", async () => {
    const capgraph = await startSamples();
    const { edges } = await page(capgraph, {});
    const between = await page(capgraph, { after: edges[0].cursor, before: edges[3].cursor });

    expect(edges.map(({ node }) => node.id)).toEqual(ALL);
    expect(idsOf(between)).toEqual(["clinic", "hospital"]);
  });

  test.each([{ first: -1 }, { last: -1 }, { after: "not a cursor" }])(
    "%j is refused",
    async (variables) => {
      const { errors } = await (await startSamples()).request(Page, variables);

      expect(errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }]);
    },
  );
});

describe("one server", () => {
  test.each([
    ["hospital", "POST Group/7/$export", "YES", /export/],
    ["hospital", "Observaton", "NO", /Observation/],
    ["hospital", "Observation?patient.name", "UNKNOWN", /patient\.name/],
    ["broken", "Patient", "UNKNOWN", /statement/],
  ])("%s answers %s with %s and a reason", async (id, capability, verdict, reason) => {
    const { server } = await (await startSamples()).query(Explained, { id, capability });

    expect(server).toMatchObject({
      baseUrl: null,
      supports: verdict,
      explain: [{ verdict, reason: expect.stringMatching(reason) }],
    });
  });

  test("search values reach neither an answer nor an error", async () => {
    const capgraph = await startSamples();
    const ask = (capability) => capgraph.request(Explained, { id: "hospital", capability });
    const answers = [await ask("GET Patient?name=Secret"), await ask("FETCH Patient?name=Secret")];

    expect(answers[0].data.server.supports).toBe("YES");
    expect(answers[1].errors[0].extensions.code).toBe("BAD_USER_INPUT");
    expect(JSON.stringify(answers)).not.toContain("Secret");
  });

  test("an unknown id gives null", async () => {
    const capgraph = await startSamples();

    expect(await capgraph.query(Explained, { id: "nowhere", capability: "Patient" })).toEqual({
      server: null,
    });
  });
});
