import { join } from "node:path";
import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";
import { SPAWN, serveCli } from "../../support/process.ts";
import { folderOf } from "../../support/samples.ts";
import { statement } from "../../support/statements.ts";

const idsOf = async (capgraph, args = "") =>
  (await capgraph.query(`{ servers${args} { nodes { id } } }`)).servers.nodes.map(({ id }) => id);

test("the example file serves the samples", async () => {
  const capgraph = await serveCli(["--config", "examples/capgraph.yaml"]);
  expect(await idsOf(capgraph)).toEqual(["archive", "clinic", "hospital", "lab", "research"]);
});

test.runIf(SPAWN)("a registration file works as the configuration, beside flags", async () => {
  const mock = await startFhir();
  const folder = folderOf({
    "north.yaml": `service_registration: {endpoint_id: north, base_url: "${mock.url}/n"}
multi_endpoint_registration: [{endpoint_id: lab, base_url: "${mock.url}/l"}]`,
  });
  const capgraph = await serveCli(["--server", `own=${mock.url}`, "--host-rate", "unlimited"], {
    env: { CAPGRAPH_CONFIG: join(folder, "north.yaml"), CAPGRAPH_CONTACT: "ops@north.example" },
  });

  expect((await idsOf(capgraph)).sort()).toEqual(["lab", "north", "own"]);
  await expect.poll(() => mock.requests[0]?.headers["user-agent"]).toContain("(ops@north.example)");
});

test("a user's guide is recognised, with the guide that it implies", async () => {
  const instantiates = ["https://fhir.north.example/core/CapabilityStatement/server"];
  const folder = folderOf({
    "north.json": statement(undefined, { instantiates }),
    "other.json": statement(),
  });
  const guide = { id: "north", name: "North", prefixes: ["fhir.north.example/core"] };
  const capgraph = await startCapgraph({
    servers: [folder],
    guides: [{ ...guide, implies: ["ips"] }],
  });

  const where = '(where: {supports: ["guide:north", "guide:ips"]})';
  expect(await idsOf(capgraph, where)).toEqual(["north"]);
});
