import type { Server } from "../fleet/cohort.ts";

/** Keeps a timer for each server, and the servers that are due, by host. */
export interface Schedule {
  /** Sets when a server is next due; undefined for never. */
  set(server: Server, dueAt: number | undefined): void;
  /** Hands out the host's longest-waiting server, which is then off the schedule until it is `set`. */
  take(host: string): Server | undefined;
  dueHosts(): string[];
  clear(): void;
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function createSchedule(onDue: (host: string) => void): Schedule {
  const timers = new Map<Server, NodeJS.Timeout>();
  const due = new Map<string, Set<Server>>();
  const dueAtHost = new Map<Server, string>();

  function becomeDue(server: Server): void {
    timers.delete(server);
    const { host } = new URL(server.registration.baseUrl ?? "");
    due.set(host, (due.get(host) ?? new Set()).add(server));
    dueAtHost.set(server, host);
    onDue(host);
  }

  function cancel(server: Server): void {
    clearTimeout(timers.get(server));
    timers.delete(server);
    const host = dueAtHost.get(server);
    if (host === undefined) return;
    dueAtHost.delete(server);
    due.get(host)?.delete(server);
    if (due.get(host)?.size === 0) due.delete(host);
  }

  return {
    set(server, dueAt) {
      cancel(server);
      if (dueAt === undefined) return;
      const delay = Math.min(Math.max(dueAt - Date.now(), 0), LONGEST_TIMER_MS);
      timers.set(server, setTimeout(becomeDue, delay, server));
    },
    take(host) {
      const [server] = due.get(host) ?? [];
      if (server) cancel(server);
      return server;
    },
    dueHosts: () => [...due.keys()],
    clear() {
      for (const timer of timers.values()) clearTimeout(timer);
      timers.clear();
      due.clear();
      dueAtHost.clear();
    },
  };
}
