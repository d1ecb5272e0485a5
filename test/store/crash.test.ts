import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { newDatabase, ON_POSTGRES } from "../support/database.ts";
import { startFhir } from "../support/mock-server.ts";
import { SPAWN, serveCli } from "../support/process.ts";
import { seededRandom } from "../support/random.ts";
import { register, remove, update } from "../support/registry.ts";
import { SOAK } from "../support/soak.ts";

/** On PostgreSQL a kill ends only the client, which tries less. */
const FULL_KILLS = ON_POSTGRES ? 4 : 20;
const KILLS = SOAK ? FULL_KILLS : 1;
const ROWS = 40;
const IMPORT =
  "mutation ($document: String!, $tags: [String!]) { importServers(document: $document, tags: $tags) { created } }";

test.runIf(SPAWN || SOAK)(
  `killed amid mutations (${KILLS}×), it keeps all that it acknowledged, and no half import`,
  {
    timeout: 300_000,
  },
  async () => {
    const [mock, database] = await Promise.all([startFhir(), newDatabase()]);
    const random = seededRandom(7);
    /** For each id, the names that it may have now; null for none. Two while a change is unanswered. */
    const possible = new Map();
    const imported = new Set();
    let serial = 0;

    async function change(id, name, send) {
      possible.set(id, [...(possible.get(id) ?? [null]), name]);
      expect((await send()).userErrors).toEqual([]);
      possible.set(id, [name]);
    }
    async function changeOne(api) {
      const id = `s${serial++}`;
      await change(id, "first", () =>
        register(api, { id, name: "first", baseUrl: `${mock.url}/${id}`, tags: ["single"] }),
      );
      await change(id, "second", () => update(api, id, { name: "second" }));
      if (random() < 0.7) await change(id, null, () => remove(api, id));
    }
    async function importOne(api) {
      const tag = `import-${serial++}`;
      const document = Array.from({ length: ROWS }, (_, row) => `${mock.url}/${tag}/${row}`).join(
        "\n",
      );
      await api.query(IMPORT, { document, tags: [tag] });
      imported.add(tag);
    }
    async function untilKilled(work) {
      try {
        for (;;) await work();
      } catch (error) {
        // How `fetch` reports a broken connection.
        if (!(error instanceof TypeError)) throw error;
      }
    }

    for (let kills = 0; ; kills++) {
      const api = await serveCli(["--allow-network", "127.0.0.0/8"], { database });
      const { servers, aggregate } = await api.query(
        '{ servers(where: { tags: ["single"] }, first: 1000) { totalCount nodes { id name } } aggregate { tags { value count } } }',
      );
      const names = new Map(servers.nodes.map(({ id, name }) => [id, name]));
      expect(names.size).toBe(servers.totalCount);
      expect(
        [...possible].filter(([id, allowed]) => !allowed.includes(names.get(id) ?? null)),
      ).toEqual([]);
      const imports = aggregate.tags.filter(({ value }) => value !== "single");
      expect(imports.filter(({ count }) => count !== ROWS)).toEqual([]);
      expect(imports.map(({ value }) => value)).toEqual(expect.arrayContaining([...imported]));
      if (kills === KILLS) break;

      await Promise.all([changeOne(api), importOne(api)]);
      const streams = [changeOne, changeOne, importOne].map((work) => untilKilled(() => work(api)));
      await Promise.all([...streams, setTimeout(random() * 200).then(() => api.stop("SIGKILL"))]);
    }
  },
);
