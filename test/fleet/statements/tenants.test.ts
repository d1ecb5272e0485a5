import { expect, onTestFinished, test, vi } from "vitest";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { tidy } from "../../../src/fleet/housekeeping.ts";
import * as parsing from "../../../src/fleet/statements/parsing/parse-document.ts";
import { createParser } from "../../../src/fleet/statements/parsing/parser.ts";
import { openStored } from "../../../src/fleet/statements/stored.ts";
import { saveDocuments } from "../../../src/store/documents.ts";
import { deleteUnusedBlocks } from "../../../src/store/prune.ts";
import { openStore } from "../../../src/store/store.ts";
import { openCapgraph, startCapgraph } from "../../support/capgraph.ts";
import { newDatabase, queryDatabase } from "../../support/database.ts";
import { sendJson, startMock } from "../../support/mock-server.ts";
import { LOOPBACK, register, remove, serverOf } from "../../support/registry.ts";
import { resource } from "../../support/statements.ts";
import { tenantSmart, tenantStatement } from "../../support/tenants.ts";

const IDS = ["a", "b", "c"];

/** Tenants of one product on one host. Each answer has a new date, and no ETag. */
async function startTenants() {
  const product = { more: [resource("Goal")], token: "token", requests: 0 };
  const mock = await startMock(({ url }, response) => {
    const base = `${mock.url}/${url.split("/")[1]}`;
    if (url.endsWith("smart-configuration"))
      return sendJson(response, {
        ...tenantSmart(base),
        token_endpoint: `${base}/${product.token}`,
      });
    const date = new Date(Date.UTC(2026, 0, 1) + product.requests++ * 1000).toISOString();
    sendJson(response, tenantStatement(base, { own: true, date, more: product.more }));
  });
  return Object.assign(product, { url: mock.url });
}

async function registerAll(api, product, healthCheck = {}) {
  for (const id of IDS) await register(api, { id, baseUrl: `${product.url}/${id}`, healthCheck });
  await api.query("{ servers { nodes { id } } }");
}

test("tenants are one shape, and each has its own addresses in every answer", async () => {
  const [api, product] = [await startCapgraph(LOOPBACK), await startTenants()];
  await registerAll(api, product);
  expect(
    (await api.query("{ aggregate { shapes { totalCount } } }")).aggregate.shapes.totalCount,
  ).toBe(1);
  for (const id of IDS) {
    const base = `${product.url}/${id}`;
    const profile = `${base}/StructureDefinition/Group`;
    const { smart, statement } = await serverOf(
      api,
      id,
      `smart { tokenEndpoint } statement { implementationUrl date document
        resource(type: "Group") { operations { definition } profiles { url servers { nodes { id } } } } }`,
    );
    expect(smart.tokenEndpoint).toBe(`${base}/token`);
    expect(statement).toMatchObject({
      implementationUrl: base,
      document: JSON.stringify(
        tenantStatement(base, { own: true, date: statement.date, more: product.more }),
      ),
      resource: {
        operations: [{ definition: `${base}/OperationDefinition/Group-sync` }],
        profiles: [{ url: profile, servers: { nodes: [{ id }] } }, {}],
      },
    });
  }
});

test("after a restart a restamped answer is not parsed, and a changed one is noticed", async () => {
  const [database, product] = [await newDatabase(), await startTenants()];
  const first = await openCapgraph({ ...LOOPBACK, database });
  await registerAll(first, product, { intervalSeconds: 0.05 });
  await first.close();

  const parse = vi.spyOn(parsing, "parseDocument");
  const [before, api] = [product.requests, await startCapgraph({ ...LOOPBACK, database })];
  await expect.poll(() => product.requests).toBeGreaterThan(before + 12);
  expect(parse).not.toHaveBeenCalled();

  const changes = async () => {
    const { events } = await api.query(`{ events(kinds: [CAPABILITIES], where: { ids: ["b"] }) {
      nodes { ... on CapabilitiesEvent { changes { differences(minSeverity: ERROR) { path right } } } } } }`);
    return events.nodes.flatMap(({ changes }) => changes.differences);
  };
  const goal = { path: "rest.resource[Goal]", right: "NO" };
  product.more = [];
  await expect.poll(changes).toEqual([goal]);
  product.token = "moved";
  await expect
    .poll(changes)
    .toEqual([goal, { path: "smart.tokenEndpoint", right: `${product.url}/b/moved` }]);
});

test("a block is kept while one document needs it, and no longer", async () => {
  const [database, product] = [await newDatabase(), await startTenants()];
  async function removeAndTidy(ids) {
    const api = await openCapgraph({ ...LOOPBACK, database });
    for (const id of ids) await remove(api, id);
    await api.close();
    const store = await openStore(database);
    await tidy({ store, ledger: { catchUp() {} } }, Date.now() + 1000).finally(store.close);
    return (await queryDatabase(database, "select id from blocks")).length;
  }
  const first = await openCapgraph({ ...LOOPBACK, database });
  await registerAll(first, product);
  await first.close();

  // The list, the scopes, and the sample that each tenant's own part is compressed against.
  expect(await removeAndTidy(["a", "b"])).toBe(3);
  const api = await openCapgraph({ ...LOOPBACK, database });
  const { statement } = await serverOf(api, "c", "statement { document }");
  await api.close();
  expect(JSON.parse(statement.document).url).toBe(`${product.url}/c/metadata`);
  expect(await removeAndTidy(["c"])).toBe(0);
});

test("a document that is in use stays readable when its server moves and serves it again", async () => {
  const store = await openStore(await newDatabase());
  onTestFinished(store.close);
  const { statements } = openStored(store, createParser(BUILT_IN.guides), 2 ** 26);
  const [from, to] = ["https://old.example/r4", "https://new.example/r4"];
  // Only its base URL tells that the address in it is its own, so at another it is cut differently.
  const text = JSON.stringify(tenantStatement(from, { own: true, implementation: undefined }));
  for (const baseUrl of [from, to]) {
    const body = Buffer.from(text);
    const { summary, packed } = parsing.parseDocument({ body, baseUrl, limits: {} });
    const ref = { serverKey: 1, id: summary.documentId };
    await store.write((db) => saveDocuments(db, [{ ...ref, ...packed, baseUrl }]));
    await store.write(deleteUnusedBlocks);
    expect(`${(await (await statements.load(ref)).original()).body}`).toBe(text);
  }
});
