import { expect, test } from "vitest";
import { tidy } from "../../../src/fleet/housekeeping.ts";
import { newDatabase } from "../../support/database.ts";
import { startFhir } from "../../support/mock-server.ts";
import { refresh, register, remove } from "../../support/registry.ts";
import { resource, statement } from "../../support/statements.ts";
import { TRANSPORTS } from "../../support/subscribe.ts";
import { startWithFleet } from "./setup.ts";

const CHANGES = `subscription ($where: ServerFilter, $breakingOnly: Boolean) {
  capabilitiesChanged(where: $where, breakingOnly: $breakingOnly, after: "0") {
    changes { breaking added removed }
  }
}`;
const GAINED = { changes: { breaking: false, added: ["Patient?name"], removed: [] } };
const LOST = { changes: { breaking: true, added: [], removed: ["Patient/$export"] } };
const LATER = { changes: { breaking: true, added: [], removed: ["Patient?name"] } };
const BACK = { changes: { breaking: false, added: ["Patient/$export"], removed: [] } };

test.each(TRANSPORTS)(
  "over $transport, a filter hears of the change that takes a server out, and a replay agrees",
  async ({ subscribe }) => {
    const [database, mock] = await Promise.all([newDatabase(), startFhir()]);
    const watch = ({ url }) =>
      [{}, { where: { supports: ["Patient/$export"] } }, { breakingOnly: true }].map((variables) =>
        subscribe(url, CHANGES, { variables }),
      );
    const heardBy = (watchers) => watchers.map(({ events }) => events);
    const expected = [
      [GAINED, LOST, LATER, BACK],
      [GAINED, LOST, BACK],
      [LOST, LATER],
    ];
    const operations = ["export"];
    const params = ["name"];

    const first = await startWithFleet({ database });
    const live = watch(first);
    mock.statement = statement([resource("Patient", { operations })]);
    await register(first, { id: "a", baseUrl: mock.url });
    for (const patient of [
      { operations },
      { operations, params },
      { params },
      {},
      { operations },
    ]) {
      mock.statement = statement([resource("Patient", patient)]);
      await refresh(first, "a");
    }
    await expect.poll(() => heardBy(live)).toEqual(expected);
    await remove(first, "a");
    await tidy(first.fleet, 0);
    await first.close();

    const replayed = watch(await startWithFleet({ database }));
    await expect.poll(() => heardBy(replayed)).toEqual(expected);
  },
);
