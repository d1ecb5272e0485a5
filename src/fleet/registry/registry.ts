import { InputError } from "../../domain/errors.ts";
import { checkFields, patched, type ServerFields } from "../../domain/fields.ts";
import { idFromUrl, nameFromUrl } from "../../domain/ids.ts";
import type { Registration } from "../../domain/registration.ts";
import type { ServerRecord } from "../../domain/server.ts";
import { FetchError } from "../../remote/errors.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import type { Draft } from "../state/draft.ts";
import type { Server } from "../state/shape-group.ts";
import { noSuchServer } from "../statements/terminology.ts";
import { reregister } from "./configured.ts";

const INPUT = ["input"];

export async function registerServer(fleet: Fleet, input: object): Promise<Server | undefined> {
  const fields = checkFields(patched({}, input), fleet.view.knowledge, INPUT);
  const baseUrl = requireUrl(fields);
  const { key } = await fleet.ledger.commit((draft) => {
    const id = fields.id ?? idFromUrl(baseUrl, (each) => draft.get(each) !== undefined);
    const registration: Registration = {
      name: nameFromUrl(baseUrl),
      ...fields,
      id,
      managedBy: "API",
    };
    checkReach(fleet, registration, INPUT);
    checkUrlIsFree(draft, baseUrl);
    if (draft.get(id)) {
      throw new InputError(
        `The id ${id} is taken. Choose another, or use updateServer.`,
        "ALREADY_EXISTS",
        [...INPUT, "id"],
      );
    }
    return draft.add(registration);
  });
  return fleet.view.byKey.get(key);
}

export async function updateServer(
  fleet: Fleet,
  id: string,
  input: { id?: string | null },
): Promise<Server | undefined> {
  if (input.id != null && input.id !== id) {
    throw new InputError(
      "An id is fixed once registered. Remove the server, and register it anew.",
      "BAD_USER_INPUT",
      [...INPUT, "id"],
    );
  }
  await fleet.ledger.commit((draft) => {
    const current = changeable(draft, id);
    const { id: _id, managedBy, fromDirectory, ...before } = current.registration;
    const fields = checkFields(patched(before, input), fleet.view.knowledge, INPUT);
    const baseUrl = requireUrl(fields);
    const registration = { name: nameFromUrl(baseUrl), ...fields, id, managedBy, fromDirectory };
    if (baseUrl !== before.baseUrl) checkUrlIsFree(draft, baseUrl);
    // A server that the guard has since shut out can still be paused or retagged.
    if (baseUrl !== before.baseUrl || fields.credential !== before.credential)
      checkReach(fleet, registration, INPUT);
    reregister(draft, current, registration);
  });
  return fleet.view.byId.get(id);
}

export function removeServer(fleet: Fleet, id: string): Promise<void> {
  return fleet.ledger.commit((draft) => draft.remove(changeable(draft, id)));
}

/**
 * Refuses an address or a credential that is sure to be refused when it is used. The guard looks
 * again on each request, once DNS has answered.
 */
export function checkReach(
  { remote, credentials }: Pick<Fleet, "remote" | "credentials">,
  registration: Registration,
  path: readonly string[] = [],
): void {
  const { baseUrl, credential: name, managedBy } = registration;
  if (baseUrl === undefined) return;
  try {
    if (managedBy === "API") remote.guard.checkLiteral(baseUrl);
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    throw new InputError(error.message, error.code, [...path, "baseUrl"]);
  }
  if (name === undefined) return;
  const credential = credentials.get(name);
  if (!credential) {
    const message =
      "No credential has this name. Add it under `credentials` in the configuration file.";
    throw new InputError(message, "UNKNOWN_CREDENTIAL", [...path, "credential"]);
  }
  const url = new URL(baseUrl);
  if (!credential.allows(url)) {
    const message = `The credential ${name} may not be sent to ${url.origin}. Add that to its \`origins\` in the configuration file.`;
    throw new InputError(message, "CREDENTIAL_NOT_ALLOWED", [...path, "credential"]);
  }
}

function requireUrl({ baseUrl }: ServerFields): string {
  if (baseUrl !== undefined) return baseUrl;
  throw new InputError(
    "A server needs a base URL, such as https://fhir.example.org/r4.",
    "BAD_USER_INPUT",
    [...INPUT, "baseUrl"],
  );
}

function checkUrlIsFree(draft: Draft, baseUrl: string): void {
  const holder = draft.getByUrl(baseUrl);
  if (!holder) return;
  const message = `This URL is registered already, as ${holder.registration.id}. One URL is one server: update that one.`;
  throw new InputError(message, "ALREADY_EXISTS", [...INPUT, "baseUrl"]);
}

function changeable(draft: Draft, id: string): ServerRecord {
  const current = draft.get(id);
  if (!current) throw noSuchServer(["id"]);
  if (current.registration.managedBy === "API") return current;
  const message =
    "This server belongs to the configuration. Change its flag or its file, and restart.";
  throw new InputError(message, "MANAGED_BY_CONFIGURATION", ["id"]);
}
