import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../../src/server/config/load.ts";
import { parseOptions } from "../../../src/server/config/options.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";
import { serverOf } from "../../support/registry.ts";
import { resource, statement } from "../../support/statements.ts";

const READ = "query ($document: String!) { statement(source: { document: $document }) { id } }";
const IMPORT = `mutation ($document: String!) {
  importServers(document: $document, dryRun: true) { userErrors { message } }
}`;
const URLS = "http://127.0.0.1:1/a\nhttp://127.0.0.1:1/b\n";
const JSON_TEXT = JSON.stringify(statement());
const YAML = "resourceType: CapabilityStatement\nformat: &a [json]\npatchFormat: *a\nimports: *a";

function fileWith(name, text) {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-limits-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test.each([
  ["statementBytes", 100, READ, JSON_TEXT],
  ["statementItems", 1, READ, JSON_TEXT],
  ["documentDepth", 3, READ, JSON_TEXT],
  ["documentDepth", 1, IMPORT, '[{ "url": "http://127.0.0.1:1/a" }]'],
  ["yamlAliases", 1, READ, YAML],
  ["importBytes", 30, IMPORT, URLS],
  ["importRows", 1, IMPORT, URLS],
])("%s: %d refuses a document that the default takes", async (key, value, query, document) => {
  const answerWith = async (limits) =>
    JSON.stringify(await (await startCapgraph({ limits })).request(query, { document }));
  expect(await answerWith({ [key]: value })).toContain(`limits.${key}`);
  expect(await answerWith({})).not.toContain("message");
});

test.each([
  ["3 profiles", { supportedProfile: ["urn:a"] }],
  ["3 operations", { operations: ["a"] }],
])(
  "statementItems counts %s over all the resources of a fetched statement",
  async (found, each) => {
    const documentation = "Long enough to be shared. ".repeat(20);
    const of = (types) => types.map((type) => resource(type, { documentation, ...each }));
    const tree = statement(of(["Patient", "Group"]));
    tree.rest[0].operation = each.operations && [{ name: "b" }];
    tree.profile = each.supportedProfile && ["urn:b"];
    const servers = [`a=${(await startFhir(tree)).url}`];
    const api = await startCapgraph({ servers, limits: { statementItems: 2 } });
    const { freshness } = await serverOf(api, "a", "freshness { error { message } }");
    expect(freshness.error.message).toContain(`has ${found}, and the limit is 2`);
  },
);

test("a document of millions of values is refused before it is parsed", async () => {
  const document = `{"resourceType":"CapabilityStatement","x":[${"{},".repeat(1_600_000)}`;
  const { errors } = await (await startCapgraph()).request(READ, { document });
  expect(errors[0].message).toContain("over 3000000 values");
});

test("statementBytes holds for a fetched statement", async () => {
  const { createServer } = await import("node:http");
  const server = createServer((_, response) => response.end(JSON_TEXT));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const servers = [`a=http://127.0.0.1:${server.address().port}`];
  const api = await startCapgraph({ servers, limits: { statementBytes: 100 } });
  const { errors } = await api.request('{ statement(source: { server: "a" }) { id } }');
  expect(errors[0].message).toContain("limits.statementBytes");
});

test("importRows holds for a directory in the configuration", async () => {
  const options = { servers: [fileWith("list.txt", URLS)], limits: { importRows: 1 } };
  await expect(startCapgraph(options)).rejects.toThrow("limits.importRows");
});

test("a flag beats the variable, which beats the file, limit by limit", () => {
  const file = fileWith("capgraph.yaml", "limits: { pageSize: 1, queryDepth: 1, expressions: 1 }");
  const env = { CAPGRAPH_LIMITS: "pageSize=2, queryDepth=2, importBytes=1KB" };
  expect(loadConfig({ file, env, flags: { limits: ["pageSize=3"] } }).limits).toMatchObject({
    pageSize: 3,
    queryDepth: 2,
    expressions: 1,
    importBytes: 1024,
  });
  expect(() => loadConfig({ env: {}, flags: { limits: ["pagesize=3"] } })).toThrow(
    /--limit pagesize: .*Did you mean pageSize/,
  );
});

test("the docs give each default", () => {
  const page = readFileSync("docs/limits.md", "utf8");
  const rows = [...page.matchAll(/^\| `(\w+)` \| `([^`]+)`/gm)];
  const given = rows.map(([, key, value]) => `${key}=${value}`);
  expect(loadConfig({ env: {}, flags: { limits: given } }).limits).toEqual({
    ...parseOptions({}).limits,
    requestsPerMinute: 3000,
  });
  expect(rows).toHaveLength(Object.keys(parseOptions({}).limits).length + 1);
});
