import { InputError } from "../domain/errors.ts";
import { FetchError } from "../remote/errors.ts";
import type { Fleet } from "../server/wiring/fleet.ts";
import { readRevision } from "../store/revisions.ts";
import { loadStatement, type StatementHandle } from "./statements/statements.ts";
import { noSuchServer } from "./statements/terminology.ts";

/** Exactly one is given. None of them is ever taken for a file's path. */
export interface StatementSource {
  readonly server?: string | null;
  readonly revision?: string | null;
  readonly url?: string | null;
  readonly document?: string | null;
  readonly requirement?: string | null;
}

export async function resolveSource(
  fleet: Fleet,
  source: StatementSource,
): Promise<StatementHandle> {
  // A compiled query does not enforce `@oneOf` on its variables.
  if (Object.keys(source).length !== 1 || Object.values(source)[0] == null) {
    throw new InputError("Give exactly one field of a statement's source.");
  }
  if (source.server != null) return ofServer(fleet, source.server);
  if (source.revision != null) return ofRevision(fleet, source.revision);
  if (source.requirement != null) return fleet.definitions.requirement(source.requirement);
  if (source.url != null) return fleet.onDemand.statement(source.url);
  const body = source.document ?? "";
  const { maxStatementBytes, documentLimits } = fleet.settings;
  if (Buffer.byteLength(body) > maxStatementBytes) {
    throw new FetchError(
      "TOO_LARGE",
      `The document is larger than ${maxStatementBytes} bytes (limits.statementBytes).`,
    );
  }
  return loadStatement({ body }, documentLimits);
}

async function ofRevision(fleet: Fleet, id: string): Promise<StatementHandle> {
  const revision = /^\d{1,15}$/.test(id)
    ? await fleet.store.read((db) => readRevision(db, Number(id)))
    : undefined;
  if (!revision || !fleet.view.byKey.has(revision.serverKey)) {
    throw new InputError(
      "No revision has this id. Give one from a server's `revisions`.",
      "NOT_FOUND",
    );
  }
  return fleet.statements.load({ serverKey: revision.serverKey, id: revision.documentId });
}

async function ofServer(fleet: Fleet, id: string): Promise<StatementHandle> {
  const server = fleet.view.byId.get(id);
  if (!server) throw noSuchServer();
  fleet.freshness.want(server);
  await fleet.freshness.pending(server);
  const statement = fleet.statements.of(server);
  if (statement) return statement;
  const { error } = server.state.fetch;
  if (error) throw new FetchError(error.code, error.message, error.httpStatus);
  throw new FetchError("TIMEOUT", "The server has not answered yet. Ask again in a moment.");
}
