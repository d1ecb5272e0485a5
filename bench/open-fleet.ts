import { BUILT_IN } from "../dist/capability/knowledge.js";
import { readHere } from "../dist/fleet/statements/bulk-reads.js";
import { createRemote } from "../dist/remote/remote.js";
import { parseOptions } from "../dist/server/config/options.js";
import { fleetSettingsOf } from "../dist/server/config/settings.js";
import { type WiredFleet, wireFleet } from "../dist/server/wiring/fleet.js";
import { openStore } from "../dist/store/store.js";

export const SETTINGS = fleetSettingsOf(parseOptions({}));

/** The fleet of a database, in this process, with nothing running. */
export async function openFleet(
  database: string,
): Promise<WiredFleet & { close(): Promise<void> }> {
  const store = await openStore(database);
  const fleet = wireFleet({
    store,
    remote: createRemote({ userAgent: "capgraph-bench" }),
    settings: SETTINGS,
    knowledge: BUILT_IN,
    configuredDefinitions: [],
    configuredApps: [],
    credentials: new Map(),
    bulkReads: readHere,
    onError: assertNever,
  });
  await fleet.ledger.catchUp();
  return { ...fleet, close: store.close };
}

function assertNever(error: unknown): never {
  throw error;
}
