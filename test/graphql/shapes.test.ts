import { expect, test } from "vitest";
import { openCapgraph, startCapgraph } from "../support/capgraph.ts";
import { newDatabase } from "../support/database.ts";
import { LOOPBACK, refresh, serverOf } from "../support/registry.ts";
import { startTenants, TENANTS } from "../support/shapes.ts";
import { resource } from "../support/statements.ts";

async function start(given = TENANTS) {
  const { tenants, servers } = await startTenants(given);
  const api = await startCapgraph({ ...LOOPBACK, servers });
  const shapeOf = async (id, fields) => (await serverOf(api, id, `shape { ${fields} }`)).shape;
  const shapes = async (fields, args = "") =>
    (
      await api.query(
        `{ aggregate${args} { shapes { nodes { serverCount shape { ${fields} } } } } }`,
      )
    ).aggregate.shapes.nodes;
  await shapes("id");
  return { api, tenants, shapeOf, shapes };
}

test("tenants that differ in their own addresses are one shape, whatever path leads to it", async () => {
  const { api, shapeOf, shapes } = await start();
  const fields =
    "id name vendor statement { name } versions { value count } servers { nodes { id } }";
  const shape = await shapeOf("b", fields);
  expect(shape).toMatchObject({
    name: "Epic R4",
    vendor: "Epic",
    statement: { name: "a" },
    versions: [
      { value: "May", count: 2 },
      { value: "August", count: 1 },
    ],
    servers: { nodes: [{ id: "a" }, { id: "b" }, { id: "c" }] },
  });
  expect((await shapes(fields))[0]).toEqual({ serverCount: 3, shape });
  expect(await shapes(fields, '(where: { ids: ["c"] })')).toEqual([{ serverCount: 1, shape }]);
  expect(
    await api.query(`{ shape(id: "${shape.id}") { ${fields} } none: shape(id: "x") { id } }`),
  ).toEqual({ shape, none: null });
  expect(await shapeOf("a", 'servers(where: { ids: ["b", "more"] }) { nodes { id } }')).toEqual({
    servers: { nodes: [{ id: "b" }] },
  });
  expect(await shapeOf("dead", "id")).toBeNull();
});

test("a deviation has what the shapes differ in, and nothing of either tenant's own", async () => {
  const { shapeOf } = await start();
  const fields = "deviation { breaking removed differences { change capability } }";
  expect((await shapeOf("more", fields)).deviation).toEqual({
    breaking: false,
    removed: [],
    differences: [{ change: "ADDED", capability: "Goal" }],
  });
  // The commonest, the only one of its release, and one with no vendor.
  for (const id of ["a", "older", "unbranded"])
    expect(await shapeOf(id, fields)).toEqual({ deviation: null });
});

test("names and deviations follow as servers move to another shape", async () => {
  const { api, tenants, shapeOf, shapes } = await start();
  expect(await shapeOf("more", "name")).toEqual({ name: "Epic R4 with Goal" });
  const { id } = await shapeOf("a", "id");
  async function upgrade(...ids) {
    for (const each of ids) {
      tenants[each] = TENANTS.more;
      await refresh(api, each);
    }
  }

  await upgrade("a", "b");
  expect(
    await shapeOf("c", "id name statement { name } versions { value } deviation { breaking }"),
  ).toEqual({
    id,
    name: "Epic R4 without Goal",
    statement: { name: "c" },
    versions: [{ value: "August" }],
    deviation: { breaking: true },
  });
  await upgrade("c");
  expect(await api.query(`{ shape(id: "${id}") { id } }`)).toEqual({ shape: null });
  expect((await shapes("name"))[0]).toEqual({ serverCount: 4, shape: { name: "Epic R4" } });
});

test("a shape's vendor is its commonest, and siblings that look alike get distinct names", async () => {
  const goal = (interactions) => ({ ...TENANTS.a, more: [resource("Goal", { interactions })] });
  const { shapeOf } = await start({
    a: { software: { name: "Homemade" } },
    b: { software: { name: "Medplum" } },
    c: TENANTS.a,
    d: TENANTS.a,
    reads: goal(["read"]),
    writes: goal(["create"]),
  });
  expect(await shapeOf("a", "vendor statement { name }")).toEqual({
    vendor: "Epic",
    statement: { name: "c" },
  });
  for (const server of ["reads", "writes"]) {
    const { id, name } = await shapeOf(server, "id name");
    expect(name).toBe(`Epic R4 with Goal #${id.slice(0, 6)}`);
  }
});

test("pages give each shape once, and its id is the same after a restart", async () => {
  const { servers } = await startTenants();
  const options = { ...LOOPBACK, servers, database: await newDatabase() };
  async function idsOn(api) {
    const ids = [];
    for (let page; !page || page.pageInfo.hasNextPage; ) {
      const query = `query ($after: String) { aggregate { shapes(first: 3, after: $after) {
        nodes { shape { id } } pageInfo { hasNextPage endCursor } } } }`;
      page = (await api.query(query, { after: page?.pageInfo.endCursor })).aggregate.shapes;
      ids.push(...page.nodes.map(({ shape }) => shape.id));
    }
    return ids;
  }
  const first = await openCapgraph(options);
  const ids = await idsOn(first).finally(first.close);
  expect([ids.length, new Set(ids).size]).toEqual([4, 4]);
  expect(await idsOn(await startCapgraph(options))).toEqual(ids);
});
