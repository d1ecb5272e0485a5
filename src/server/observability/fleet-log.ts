import type { Logger } from "pino";
import type { OnError } from "../../domain/errors.ts";
import type { LogEntry } from "../../domain/event.ts";
import { outageIdOf } from "../../domain/outage.ts";
import type { EventLog } from "../../fleet/events/event-log.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { View } from "../../fleet/state/view.ts";
import type { OnProgress } from "../../fleet/statements/reparse.ts";

const LINES_PER_WINDOW = 20;
const WINDOW_MS = 10_000;

/**
 * Logs changes of health and capabilities past the event `after`, outages in place of their
 * servers, and files that cannot be read. Gives back what stops it.
 */
export function logFleet(
  { view, ledger, log, onError }: { view: View; ledger: Ledger; log: EventLog; onError: OnError },
  logger: Logger,
  after: number,
): () => Promise<void> {
  const info = rationed(logger, "info");
  const warn = rationed(logger, "warn");
  const stopping = new AbortController();
  const fileFaults = new WeakMap<Server, string | undefined>();

  function tell(event: LogEntry): void {
    const server = event.serverId;
    if (event.kind === "HEALTH" && event.outageId === undefined) {
      const { previous, current, reason } = event;
      const level = current === "DOWN" || current === "DEGRADED" ? warn : info;
      level.write({ server, previous, reason }, `A server is ${current}`);
    } else if (event.kind === "CAPABILITIES") {
      const { breaking } = event;
      (breaking ? warn : info).write({ server, breaking }, "A server's capabilities changed");
    }
  }

  async function follow(signal: AbortSignal): Promise<void> {
    let cursor = after;
    while (!signal.aborted) {
      await log.grown(cursor, signal);
      try {
        for (const event of await log.read(cursor)) {
          tell(event);
          cursor = event.cursor;
        }
      } catch (error) {
        onError(error);
        cursor = log.head;
      }
    }
  }

  function checkFile(server: Server): void {
    const { id, file } = server.registration;
    if (!file) return;
    const reason = server.state.fetch.error?.message;
    if (reason && reason !== fileFaults.get(server))
      warn.write({ server: id, file, reason }, "A file cannot be read");
    fileFaults.set(server, reason);
  }

  if (!logger.isLevelEnabled("warn")) return async () => {};
  for (const server of view.byKey.values()) checkFile(server);
  const open = new Set(view.outages.keys());
  ledger.onUpdate(({ servers, outages }) => {
    for (const { id, host, cause, end, serverCount } of outages) {
      const outage = outageIdOf(id);
      if (end !== undefined) {
        open.delete(id);
        info.write({ outage, host, serverCount }, "An outage has ended");
      } else if (!open.has(id)) {
        open.add(id);
        warn.write({ outage, host, reason: cause }, "An outage has begun");
      }
    }
    for (const { server, change } of servers) if (change !== "removed") checkFile(server);
  });
  const following = follow(stopping.signal);
  return async () => {
    stopping.abort();
    await following;
    info.endWindow();
    warn.endWindow();
  };
}

/** A directory's worth of servers can change at once: past the first few, they are only counted. */
function rationed(logger: Logger, level: "info" | "warn") {
  let lines = 0;
  let timer: NodeJS.Timeout | undefined;

  function endWindow(): void {
    const count = lines - LINES_PER_WINDOW;
    if (count > 0)
      logger[level]({ count }, "More lines about servers were left out. The API has them all.");
    clearTimeout(timer);
    timer = undefined;
    lines = 0;
  }

  return {
    endWindow,
    write(fields: object, message: string): void {
      timer ??= setTimeout(endWindow, WINDOW_MS).unref();
      if (++lines <= LINES_PER_WINDOW) logger[level](fields, message);
    },
  };
}

export function logUpgrade(logger: Logger): OnProgress {
  return (done, total) =>
    logger.info(
      { done, total },
      done < total
        ? `Upgrading stored statements: ${done} of ${total} are done. Queries are answered meanwhile.`
        : `The upgrade of ${total} stored statements is finished.`,
    );
}
