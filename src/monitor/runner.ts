import type { Server } from "../fleet/cohort.ts";
import type { Schedule } from "./schedule.ts";

/** Runs the checks that are due, a few at a time for each host, with hosts taking turns. */
export interface Runner {
  /** Resolves when the host has no check due or running, or the signal has aborted and none is running. */
  drain(host: string, signal?: AbortSignal): Promise<void>;
}

interface Lane {
  readonly host: string;
  readonly signal?: AbortSignal;
  readonly drained: Promise<void>;
  finish(): void;
  running: number;
}

/** Bounds the statements that are held in memory between download and commit. */
const MAX_RUNNING = 256;
const MAX_PER_HOST = 64;

/** `check` never rejects. */
export function createRunner(
  schedule: Schedule,
  hostConcurrency: number,
  check: (server: Server) => Promise<void>,
): Runner {
  // More than the host allows at once, so that its slots stay busy while others parse and commit.
  const perHost = Math.min(hostConcurrency * 4, MAX_PER_HOST);
  const lanes = new Map<string, Lane>();
  const ready = new Set<Lane>();
  let running = 0;

  function advance(): void {
    for (const lane of ready) {
      if (running >= MAX_RUNNING) return;
      ready.delete(lane);
      if (lane.running >= perHost) continue;
      const server = lane.signal?.aborted ? undefined : schedule.take(lane.host);
      if (server) {
        void run(lane, server);
        ready.add(lane);
      } else if (lane.running === 0) {
        lanes.delete(lane.host);
        lane.finish();
      }
    }
  }

  async function run(lane: Lane, server: Server): Promise<void> {
    running++;
    lane.running++;
    await check(server);
    running--;
    lane.running--;
    ready.add(lane);
    advance();
  }

  return {
    drain(host, signal) {
      const lane = lanes.get(host) ?? createLane(host, signal);
      lanes.set(host, lane);
      ready.add(lane);
      advance();
      return lane.drained;
    },
  };
}

function createLane(host: string, signal?: AbortSignal): Lane {
  let finish = (): void => {};
  const drained = new Promise<void>((resolve) => {
    finish = resolve;
  });
  return { host, signal, drained, finish, running: 0 };
}
