import type { ServerRecord } from "../../domain/server.ts";
import type { Ledger } from "../state/ledger.ts";
import type { Server } from "../state/shape-group.ts";
import type { Reader } from "./reader.ts";

/** Who reads the servers that no query has named, which may be many on one host. */
export interface BulkReads {
  /** Resolves once a new server has been tried. */
  first(server: Server): Promise<unknown>;
  /** For a query across servers. `refreshIfDue` starts a server's read if it needs one, and says so. */
  sweep(refreshIfDue: (server: Server) => boolean): void;
}

export interface BulkReadParts {
  readonly ledger: Ledger;
  readonly reader: Reader;
  /** In seconds. */
  readonly cacheTtl: number;
}

const MAX_REFRESHES_A_SWEEP = 200;

/** For one process, which reads them itself. */
export function readHere({ ledger, reader, cacheTtl }: BulkReadParts): BulkReads {
  const refreshable = new Set<Server>();
  let sweepAt = 0;

  ledger.onUpdate(({ servers }) => {
    for (const { server, change } of servers) {
      if (change === "state") continue;
      if (change !== "removed" && isReadOnDemand(server)) refreshable.add(server);
      else refreshable.delete(server);
    }
  });

  return {
    first: (server) => reader.read(server),
    sweep(refreshIfDue) {
      if (Date.now() < sweepAt) return;
      sweepAt = Date.now() + Math.min(1000, (cacheTtl * 1000) / 4);
      let started = 0;
      for (const server of refreshable) {
        if (refreshIfDue(server) && ++started === MAX_REFRESHES_A_SWEEP) break;
      }
    },
  };
}

/** For a cluster: the node that checks a host reads its servers, so that the host's limits hold. */
export function leaveToChecks({ ledger, reader }: Omit<BulkReadParts, "cacheTtl">): BulkReads {
  const onceTried = new WeakMap<Server, (value: unknown) => void>();

  ledger.onUpdate(({ servers }) => {
    for (const { server, change } of servers) {
      if (change !== "removed" && isUntried(server)) continue;
      onceTried.get(server)?.(undefined);
      onceTried.delete(server);
    }
  });

  return {
    first: (server) =>
      // No check comes for a paused server.
      server.state.health.status === "PAUSED"
        ? reader.read(server)
        : new Promise((resolve) => onceTried.set(server, resolve)),
    sweep() {},
  };
}

/** A directory's servers are left to the monitor, and a file has no age. */
export function isReadOnDemand({ registration }: ServerRecord): boolean {
  return registration.baseUrl !== undefined && !registration.fromDirectory;
}

export function isUntried({ state }: ServerRecord): boolean {
  return state.fetch.attemptedAt === undefined;
}
