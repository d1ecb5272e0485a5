import { InputError } from "../../domain/errors.ts";
import { FetchError } from "../../remote/errors.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import type { Terminology } from "../../statement/model.ts";
import type { Server } from "../state/shape-group.ts";

export function noSuchServer(path?: readonly string[]): InputError {
  return new InputError("No server has this id. List the ids with `servers`.", "NOT_FOUND", path);
}

export async function refreshServer(fleet: Fleet, id: string): Promise<Server | undefined> {
  const server = fleet.view.byId.get(id);
  if (!server) throw noSuchServer(["id"]);
  await fleet.reader.read(server, { force: true });
  return fleet.view.byId.get(id);
}

export async function terminologyOf(
  fleet: Fleet,
  server: Server,
): Promise<Terminology | undefined> {
  await fleet.freshness.pending(server);
  const { registration, state } = server;
  if (!registration.baseUrl) return undefined;
  const key = `${registration.baseUrl} ${registration.credential ?? ""}`;
  const target = fleet.targetOf(registration);
  // A query must not hang on a dead server, so this has the same short wait as a first read.
  const timeoutMs = Math.min(target.timeoutMs, fleet.settings.firstReadWait * 1000);
  return fleet.onDemand.terminology(key, async () => {
    if (state.health.circuit !== "OPEN")
      return fleet.remote.fetchTerminology({ ...target, timeoutMs }, state.fetch.negotiation);
    throw new FetchError(
      "CONNECTION",
      "The server is down, so it was not asked. Try again once it has recovered.",
    );
  });
}
