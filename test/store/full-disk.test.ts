import { execFileSync, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import Libsql from "libsql";
import { expect, test } from "vitest";
import { GOOD, statementSaying } from "../fleet/statements/setup.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { newSqlitePath } from "../support/database.ts";
import { startFhir } from "../support/mock-server.ts";
import { SPAWN, serveCli } from "../support/process.ts";
import { refresh, register } from "../support/registry.ts";
import { SOAK } from "../support/soak.ts";

const HAS_PRLIMIT = !spawnSync("prlimit", ["--version"]).error;
const REGISTER =
  "mutation ($input: ServerInput!) { registerServer(input: $input) { server { id } } }";
const STATE = `{
  servers(first: 1000) { nodes { id } }
  server(id: "good") { statement { software { name } resources { type } } }
}`;

/** Past this size the system fails the process's writes, part-way through, as a full disk does. */
const limitFiles = ({ child }, bytes) =>
  execFileSync("prlimit", [`--pid=${child.pid}`, `--fsize=${bytes}:`]);

test
  .runIf(HAS_PRLIMIT && (SPAWN || SOAK))
  .each(["gets room again", ...(SOAK ? ["is killed"] : [])])(
  "with no room, a write fails clearly and nothing is lost when the process %s",
  async (ending) => {
    const database = newSqlitePath();
    const fhir = await startFhir(GOOD);
    const api = await serveCli(["--allow-network", "127.0.0.1"], { database });
    const inputOf = (id) => ({ id, baseUrl: `${fhir.url}/${id}` });
    await register(api, inputOf("good"));
    await refresh(api, "good");

    limitFiles(api, statSync(`${database}-wal`).size + 300_000);
    const acknowledged = ["good"];
    let errors;
    while (!errors && acknowledged.length < 100) {
      const input = inputOf(`s${acknowledged.length}`);
      ({ errors } = await api.request(REGISTER, { input }));
      if (!errors) acknowledged.push(input.id);
    }
    expect(acknowledged.length).toBeGreaterThan(1);
    expect(errors).toMatchObject([
      {
        message: expect.stringMatching(/could not be written.*disk has room/),
        extensions: { code: "STORE_UNAVAILABLE" },
      },
    ]);

    fhir.statement = statementSaying("Newer");
    const refreshed = await api.request('mutation { refreshServer(id: "good") { server { id } } }');
    expect(refreshed.errors[0].extensions.code).toBe("STORE_UNAVAILABLE");
    fhir.statement = GOOD;

    async function expectAcknowledged(service) {
      const { servers, server } = await service.query(STATE);
      expect(servers.nodes.map(({ id }) => id).sort()).toEqual(acknowledged.toSorted());
      expect(server.statement).toEqual({
        software: { name: "Sample FHIR" },
        resources: [{ type: "Patient" }],
      });
    }
    await expectAcknowledged(api);

    if (ending === "gets room again") {
      limitFiles(api, "unlimited");
      acknowledged.push((await register(api, inputOf("later"))).server.id);
    }
    await api.stop(ending === "is killed" ? "SIGKILL" : "SIGTERM");
    const file = new Libsql(database);
    expect(file.prepare("pragma integrity_check").all()).toEqual([{ integrity_check: "ok" }]);
    file.close();
    await expectAcknowledged(await startCapgraph({ database }));
  },
);
