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

const MAX_RUNNING = 256;
const MAX_PER_HOST = 64;
/** Checks start a few at a time, so that queries get their turn between them. */
const STARTS_A_TURN = 4;
const CONGESTED_WAIT_MS = 5;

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
  let isTurnAhead = false;

  function advance(): void {
    if (isTurnAhead) return;
    isTurnAhead = true;
    if (isCongested()) setTimeout(takeTurn, CONGESTED_WAIT_MS);
    else setImmediate(takeTurn);
  }

  function takeTurn(): void {
    isTurnAhead = false;
    const most = isCongested() ? 0 : running + STARTS_A_TURN;
    for (const lane of ready) {
      // At the limit, the next check to end brings another turn.
      if (running >= MAX_RUNNING) return;
      if (running >= most) {
        advance();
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
