import { expect, test } from "vitest";
import { startTenants, TENANTS } from "../../support/shapes.ts";
import { resource } from "../../support/statements.ts";
import { startService, widest } from "../service-setup.ts";

const cellsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(/ {2,}/));

test("the table has each shape's share and deviation, and a statement's text stays text", async () => {
  const { cli } = await startService({ servers: (await startTenants()).servers });
  const { code, stdout, stderr } = await cli(["shapes"]);
  expect(code).toBe(0);
  expect(cellsOf(stdout)).toEqual([
    ["Share", "Servers", "Shape", "Against the commonest"],
    ["50.0%", "3", "Epic R4", "is the commonest"],
    ["16.7%", "1", "Epic R4 with Goal", "+1"],
    ["16.7%", "1", "Epic STU3", "is the commonest"],
    ["16.7%", "1", "Home [31mmade R4", "no known vendor"],
  ]);
  expect(widest(stdout)).toBeLessThanOrEqual(80);
  expect(stderr).toContain("4 shapes among 6 servers.\nLeft out: 1 server with no statement.");
  expect((await cli(["shapes", "--id", "dead"])).stderr).toContain("No statement has been read");
  expect((await cli(["shapes", "--tag", "none"])).stderr).toContain("No server passes");
});

test("JSON has the shapes of every page, and an id leads to its servers", async () => {
  const rare = Array.from({ length: 50 }, (_, at) => [
    `rare${at}`,
    { ...TENANTS.a, more: [resource(`Type${at}`)] },
  ]);
  const { servers } = await startTenants({ ...TENANTS, ...Object.fromEntries(rare) });
  const { cli } = await startService({ servers });
  const shapes = JSON.parse((await cli(["shapes", "--vendor", "epic", "-f", "json"])).stdout);
  expect(shapes).toHaveLength(53);
  expect(shapes[1]).toMatchObject({
    name: "Epic R4 with Goal",
    serverCount: 1,
    share: 1 / 55,
    versions: [{ value: "May", count: 1 }],
    deviation: { addedCount: 1, removedCount: 0, differences: [{ capability: "Goal" }] },
  });
  const { id } = shapes[0];
  const listed = await cli(["servers", "--shape", id, "-f", "json"]);
  expect(JSON.parse(listed.stdout).map((server) => server.id)).toEqual(["a", "b", "c"]);
  const wide = await cli(["shapes", "--shape", id], { env: { COLUMNS: "120" } });
  expect(cellsOf(wide.stdout)[1]).toEqual(["100%", "3", "Epic R4", "is the commonest", id]);
});
