import { FetchError } from "../remote/errors.ts";
import type { Fleet } from "./fleet.ts";
import { noSuchServer } from "./servers.ts";
import { loadStatement, type StatementHandle } from "./statements.ts";

/** Exactly one is given. None of them is ever taken for a file's path. */
export interface StatementSource {
  readonly server?: string | null;
  readonly url?: string | null;
  readonly document?: string | null;
}

export async function resolveSource(
  fleet: Fleet,
  source: StatementSource,
): Promise<StatementHandle> {
  if (source.server != null) return ofServer(fleet, source.server);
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
