import type { Logger } from "pino";
import type { OnError } from "../../domain/errors.ts";
import type { QueryParts } from "../../fleet/query/conformance.ts";
import type { ServerFilter } from "../../fleet/query/filter.ts";
import { findServers, indexesFor, serversOf } from "../../fleet/query/find.ts";
import { isReadOnDemand, isUntried } from "../../fleet/statements/bulk-reads.ts";
import type { Webhook } from "./webhook.ts";

/** The fields of a filter that a server cannot pass until it has been read. */
const OF_STATEMENT: ReadonlySet<string> = new Set<keyof ServerFilter>([
  "supports",
  "supportsAny",
  "lacks",
  "conformsTo",
  "shapes",
  "software",
  "vendor",
]);

const LOOK_AGAIN_MS = 1000;

/**
 * Warns once of each webhook whose filter matches no server, as soon as the first reads that could
 * change that are done. Gives back what stops the wait.
 */
export function warnOfUnmatched(
  parts: QueryParts & { readonly onError: OnError },
  hooks: readonly Webhook[],
  logger: Logger,
): () => void {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;

  async function look(undecided: readonly Webhook[]): Promise<void> {
    const left: Webhook[] = [];
    for (const hook of undecided) {
      // A filter on health or errors is meant to match nothing on a good day.
      const { health: _health, errors: _errors, ...where } = hook.filter.where ?? {};
      if (Object.keys(where).length === 0) continue;
      await parts.view.indexes.prepare(indexesFor(where));
      if (isStopped) return;
      if (findServers(parts, where).count > 0) continue;
      if (awaitsReads(parts, where)) left.push(hook);
      else logger.warn({ webhook: hook.name }, warningOf(parts, hook.name, where));
    }
    if (left.length > 0)
      timer = setTimeout(() => look(left).catch(parts.onError), LOOK_AGAIN_MS).unref();
  }

  look(hooks).catch(parts.onError);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}

function awaitsReads(parts: QueryParts, where: ServerFilter): boolean {
  const ofRegistration = Object.entries(where).filter(([field]) => !OF_STATEMENT.has(field));
  for (const server of serversOf(findServers(parts, Object.fromEntries(ofRegistration)))) {
    const willBeRead = server.state.health.status !== "PAUSED" || isReadOnDemand(server);
    if (!server.state.summary && isUntried(server) && willBeRead) return true;
  }
  return false;
}

function warningOf(parts: QueryParts, name: string, where: ServerFilter): string {
  const start = `The filter of the webhook ${name} matches no server, so it will send nothing until one does.`;
  if (parts.view.byId.size === 0) return `${start} No server is registered yet.`;
  const failing = Object.entries(where)
    .filter(([field, value]) => findServers(parts, { [field]: value }).count === 0)
    .map(([field]) => field);
  // The others may fail only because the servers are yet to be read.
  const field = failing.find((each) => !OF_STATEMENT.has(each)) ?? failing[0];
  if (!field) return `${start} No server passes all of webhooks.${name}.where at once.`;
  const unread = OF_STATEMENT.has(field) ? ", and that the servers' statements can be read" : "";
  return `${start} Check webhooks.${name}.where.${field}${unread}.`;
}
