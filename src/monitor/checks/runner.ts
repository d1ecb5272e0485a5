import type { Server } from "../../fleet/state/shape-group.ts";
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

const MAX_RUNNING = 256;
const MAX_PER_HOST = 64;
/**
 * A few quick checks at once keep the process busy, and more would make queries wait. One that has
 * taken a while is only waiting for its server, and makes room for another.
 */
const MAX_YOUNG = 24;
const SLOW_AFTER_MS = 150;
const RETRY_MS = 20;

/** `check` never rejects. None starts while `isCongested`, which bounds the bodies held in memory. */
export function createRunner(
  schedule: Schedule,
  hostConcurrency: number,
  check: (server: Server) => Promise<void>,
  isCongested: () => boolean,
): Runner {
  // More than the host allows at once, so that its slots stay busy while others parse and commit.
  const perHost = Math.min(hostConcurrency * 4, MAX_PER_HOST);
  const lanes = new Map<string, Lane>();
  const ready = new Set<Lane>();
  let running = 0;
  /** When each running check that is not yet slow began, oldest first. */
  const young = new Set<{ readonly startedAt: number }>();
  const retry = setTimeout(advance, RETRY_MS).unref();

  function hasRoom(): boolean {
    for (const start of young) {
      if (performance.now() - start.startedAt < SLOW_AFTER_MS) break;
      young.delete(start);
    }
    return running < MAX_RUNNING && young.size < MAX_YOUNG && !isCongested();
  }

  function advance(): void {
    for (const lane of ready) {
      if (!hasRoom()) {
        retry.refresh();
        return;
      }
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
    const start = { startedAt: performance.now() };
    young.add(start);
    running++;
    lane.running++;
    await check(server);
    young.delete(start);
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
