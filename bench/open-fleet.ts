import { BUILT_IN } from "../dist/capability/knowledge.js";
import { createFleet, type Fleet } from "../dist/fleet/fleet.js";
import { createRemote } from "../dist/remote/remote.js";
import { parseOptions } from "../dist/server/config/options.js";
import { fleetSettingsOf } from "../dist/server/config/settings.js";
import { openStore } from "../dist/store/store.js";

/** The fleet of a database, in this process, with nothing running. The caller closes its store. */
export async function openFleet(database: string): Promise<Fleet> {
  const fleet = createFleet({
    store: await openStore(database),
    remote: createRemote({ userAgent: "capgraph-bench" }),
    settings: fleetSettingsOf(parseOptions({})),
    knowledge: BUILT_IN,
    configuredDefinitions: [],
    credentials: new Map(),
    onError: assertNever,
  });
  await fleet.ledger.catchUp();
  return fleet;
}

function assertNever(error: unknown): never {
  throw error;
}
