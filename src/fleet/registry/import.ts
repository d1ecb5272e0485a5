import { isDeepStrictEqual } from "node:util";
import { merged, mergeRows, registrationOf } from "../../directory/merge.ts";
import type { ImportLimits, ListOptions } from "../../directory/read.ts";
import { readServerList } from "../../directory/read.ts";
import type { ListedServer, Row, ServerList } from "../../directory/row.ts";
import { InputError } from "../../domain/errors.ts";
import { checkFields, patched } from "../../domain/fields.ts";
import type { Registration } from "../../domain/registration.ts";
import { DocumentError } from "../../statement/errors.ts";
import type { Ledger } from "../state/ledger.ts";
import type { View } from "../state/view.ts";
import type { CheckReach } from "./reach.ts";
import { reregister } from "./reregister.ts";

export type ImportOutcome = "CREATED" | "UPDATED" | "UNCHANGED" | "SKIPPED";

/** A server, under the number of its first row, or a row that was skipped. */
export interface ImportRow {
  readonly row: number;
  readonly baseUrl?: string;
  readonly name?: string;
  readonly outcome: ImportOutcome;
  readonly reason?: string;
}

export interface ImportParts {
  readonly view: View;
  readonly ledger: Ledger;
  readonly checkReach: CheckReach;
  readonly limits: ImportLimits;
}

export interface ImportOptions {
  /** Added to every server in the document. */
  readonly tags?: readonly string[];
  readonly dryRun?: boolean;
}

/** Registers the servers of a registration file or a directory, in one transaction. */
export async function importServers(
  { view, ledger, checkReach, limits }: ImportParts,
  document: Uint8Array | string,
  { tags = [], dryRun = false }: ImportOptions = {},
): Promise<ImportRow[]> {
  const added = checkFields({ tags }, view.knowledge);
  const list = read(document, { ...limits, knowledge: view.knowledge });
  const rows = mergeRows(list);
  const givenIds = new Set(rows.flatMap((row) => ("server" in row && row.server.id) || []));

  return ledger.commit((draft) => {
    // Kept apart from the draft, which a dry run leaves as it is.
    const newIds = new Set<string>();
    const isUsed = (id: string) => newIds.has(id) || draft.get(id) !== undefined;

    function create(server: ListedServer): Registration {
      if (server.id !== undefined && isUsed(server.id)) {
        throw new InputError(
          `The id ${server.id} belongs to another URL. Choose another, or move that server with updateServer.`,
        );
      }
      const registration = registrationOf(server, "API", (id) => isUsed(id) || givenIds.has(id));
      checkReach(registration);
      newIds.add(registration.id);
      if (!dryRun) draft.add(registration);
      return registration;
    }

    function importRow(each: Row): ImportRow {
      if ("reason" in each) return { ...each, outcome: "SKIPPED" };
      const { row, server } = each;
      const { baseUrl } = server;
      const accounts = tags.length > 0 ? [server, { baseUrl, ...added }] : [server];
      try {
        const current = draft.getByUrl(baseUrl);
        if (!current)
          return {
            row,
            baseUrl,
            name: create(merged(accounts, list.kind)).name,
            outcome: "CREATED",
          };
        const before = changeable(current.registration, server);
        const after = merged([{ ...before, baseUrl }, ...accounts], list.kind) as Registration;
        if (isSame(before, after)) return { row, baseUrl, name: before.name, outcome: "UNCHANGED" };
        checkReach(after);
        if (!dryRun) reregister(draft, current, after);
        return { row, baseUrl, name: after.name, outcome: "UPDATED" };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { row, baseUrl, name: server.name, outcome: "SKIPPED", reason: error.message };
      }
    }

    return rows.map(importRow);
  });
}

function read(document: Uint8Array | string, options: ListOptions): ServerList {
  try {
    return readServerList(document, options);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw new InputError(error.message, "BAD_USER_INPUT", ["document"]);
  }
}

function changeable(current: Registration, { id = current.id }: ListedServer): Registration {
  if (current.managedBy !== "API") {
    throw new InputError(
      `This URL belongs to the configuration, as ${current.id}. Change it there, and restart.`,
    );
  }
  if (id === current.id) return current;
  throw new InputError(
    `This URL is registered as ${current.id}, and an id is fixed. Use that id, or remove the server first.`,
  );
}

function isSame(a: Registration, b: Registration): boolean {
  return isDeepStrictEqual(patched({}, a), patched({}, b));
}
