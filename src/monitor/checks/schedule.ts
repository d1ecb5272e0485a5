import type { Server } from "../../fleet/state/shape-group.ts";
import { LONGEST_TIMER_MS } from "../../remote/call.ts";
import { hostOf } from "./runner.ts";

/** Keeps a timer for each server, and the servers that are due, by host. */
export interface Schedule {
  /** Sets when a server is next due; undefined for never. */
  set(server: Server, dueAt: number | undefined): void;
  /** Hands out a server that is due, which is then off the schedule until it is `set` again. */
  take(host: string): Server | undefined;
  dueHosts(): string[];
  clear(): void;
}

/** A sweep of a directory must not hold up the checks of other servers on the same host. */
interface Due {
  readonly host: string;
  readonly first: Set<Server>;
  readonly fromDirectory: Set<Server>;
}

export function createSchedule(onDue: (host: string) => void): Schedule {
  const timers = new Map<Server, NodeJS.Timeout>();
  const byHost = new Map<string, Due>();
  const byServer = new Map<Server, Due>();

  function becomeDue(server: Server): void {
    timers.delete(server);
    const host = hostOf(server);
    const due = byHost.get(host) ?? { host, first: new Set(), fromDirectory: new Set() };
    (server.registration.fromDirectory ? due.fromDirectory : due.first).add(server);
    byHost.set(host, due);
    byServer.set(server, due);
    onDue(host);
  }

  function cancel(server: Server): void {
    clearTimeout(timers.get(server));
    timers.delete(server);
    const due = byServer.get(server);
    if (!due) return;
    byServer.delete(server);
    due.first.delete(server);
    due.fromDirectory.delete(server);
    if (due.first.size + due.fromDirectory.size === 0) byHost.delete(due.host);
  }

  return {
    set(server, dueAt) {
      cancel(server);
      if (dueAt === undefined) return;
      const delay = Math.min(Math.max(Math.ceil(dueAt - Date.now()), 0), LONGEST_TIMER_MS);
      timers.set(server, setTimeout(becomeDue, delay, server));
    },
    take(host) {
      const due = byHost.get(host);
      const [server] = (due?.first.size ? due.first : due?.fromDirectory) ?? [];
      if (server) cancel(server);
      return server;
    },
    dueHosts: () => [...byHost.keys()],
    clear() {
      for (const timer of timers.values()) clearTimeout(timer);
      timers.clear();
      byHost.clear();
      byServer.clear();
    },
  };
}
