import { basename, extname } from "node:path";
import { describe, expect, test } from "vitest";
import { graphql } from "../generated/index.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { corpus, corpusBytes, corpusFiles, corpusPath, expectedCounts } from "../support/corpus.ts";
import { startMock } from "../support/mock-server.ts";
import { QUIRKS } from "../support/quirks.ts";
import { idsOf, UNTHROTTLED } from "../support/samples.ts";

const Counts = graphql(`
  query CorpusCounts {
    servers(first: 100) {
      nodes {
        id
        freshness { error { code message } }
        statement { fhirVersion resources { interactions searchParams { name } } }
      }
    }
  }
`);
const Answers = graphql(`
  query CorpusAnswers {
    servers(first: 100) {
      nodes {
        id
        freshness { error { code } }
        statement { fhirVersion software { name version } capabilities }
        explain(capabilities: ["Group/$export", "GET Observation?patient=1&code=x"]) { verdict }
      }
    }
  }
`);
const Capabilities = graphql(`
  query CorpusDocument($document: String!) {
    statement(source: { document: $document }) { capabilities }
  }
`);
const Supporting = graphql(`
  query CorpusSupporting($ids: [ID!], $capability: String!) {
    servers(where: { ids: $ids, supports: [$capability] }) { nodes { id } }
  }
`);

const idOf = (file) => basename(file, extname(file));
const byId = (nodes) => Object.fromEntries(nodes.map(({ id, ...node }) => [id, node]));
const startOn = (servers) => startCapgraph({ servers, firstReadWait: 50, ...UNTHROTTLED });

describe.skipIf(!corpus)("the corpus through the API", () => {
  test.each([
    { folder: "statements", readable: 72 },
    { folder: "requirements", readable: 25 },
  ])("$readable files in $folder agree with expected.tsv", async ({ folder, readable }) => {
    const capgraph = await startOn([corpusPath(folder)]);
    const { servers } = await capgraph.query(Counts);
    const read = servers.nodes.filter(({ statement }) => statement);
    const counts = read.map(({ id, statement: { fhirVersion, resources } }) => ({
      id,
      fhirVersion,
      resources: resources.length,
      interactions: resources.flatMap(({ interactions }) => interactions).length,
      searchParams: resources.flatMap(({ searchParams }) => searchParams).length,
    }));
    const expected = expectedCounts()
      .filter(({ file }) => file.startsWith(`${folder}/`))
      .map(({ file, ...row }) => ({ id: idOf(file), ...row }));

    expect(counts).toHaveLength(readable);
    expect(byId(counts)).toEqual(byId(expected));
    expect(read.filter(({ freshness }) => freshness.error)).toEqual([]);
  });

  test("the other four are servers with a clear error", async () => {
    const capgraph = await startOn([corpusPath("statements")]);
    const { servers } = await capgraph.query(Counts);
    const refused = (cause) => ({
      statement: null,
      freshness: { error: { code: "NOT_A_STATEMENT", message: expect.stringMatching(cause) } },
    });

    expect(byId(servers.nodes.filter(({ statement }) => !statement))).toEqual({
      "microsoft-fhir-server_stu3_2": refused(/line \d+, column \d+/),
      "tx-fhir-org-terminologycapabilities_r4": refused(/TerminologyCapabilities/),
      "tx-fhir-org-terminologycapabilities_r5": refused(/TerminologyCapabilities/),
      "tx-fhir-org-terminologycapabilities_stu3": refused(/TerminologyCapabilities/),
    });
  });

  test("each JSON and XML pair gives equal capabilities", async () => {
    const capgraph = await startOn([]);
    const capabilitiesIn = async (file) =>
      (await capgraph.query(Capabilities, { document: corpusBytes(file).toString() })).statement
        .capabilities;
    const files = expectedCounts()
      .map(({ file }) => file)
      .filter((file) => /^pairs\/[^/]+\.json$/.test(file));

    expect(files).toHaveLength(11);
    for (const file of files) {
      const fromJson = await capabilitiesIn(file);
      expect(fromJson, file).not.toEqual([]);
      expect(await capabilitiesIn(file.replace(/json$/, "xml")), file).toEqual(fromJson);
    }
  });

  test("operations that are listed outside any resource are found where they live", async () => {
    const capgraph = await startOn([corpusPath("statements")]);
    const [azure, hiebus, hapi] = [
      "azure-api-for-fhir_r4",
      "careevolution-hiebus_r4",
      "hapi_dstu2",
    ];
    const among = async (ids, capability) =>
      idsOf((await capgraph.query(Supporting, { ids, capability })).servers);

    expect(await among([azure, hiebus], "Group/$export")).toEqual([azure, hiebus]);
    expect(await among([azure, hiebus], "system/$export")).toEqual([azure]);
    expect(await among([hapi], "Encounter/$everything")).toEqual([hapi]);
    expect(await among([hapi], "Observation/$everything")).toEqual([]);
  });

  test("the files give the same answers over HTTP, with the wire quirks in turn", async () => {
    const files = corpusFiles("statements");
    const quirks = Object.entries(QUIRKS);
    const sources = [];
    for (const [at, file] of files.entries()) {
      const mock = await startMock(quirks[at % quirks.length][1](corpusBytes(file)));
      sources.push(`${idOf(file)}=${mock.url}/fhir`);
    }
    const overHttp = (await (await startOn(sources)).query(Answers)).servers.nodes;
    const fromFiles = (await (await startOn([corpusPath("statements")])).query(Answers)).servers;

    expect(overHttp.filter(({ statement }) => statement)).toHaveLength(72);
    const [actual, expected] = [byId(overHttp), byId(fromFiles.nodes)];
    for (const [at, file] of files.entries()) {
      const [quirk] = quirks[at % quirks.length];
      expect(actual[idOf(file)], `${file}: ${quirk}`).toEqual(expected[idOf(file)]);
    }
  });
});
