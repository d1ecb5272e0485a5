import type { Server } from "../../fleet/state/shape-group.ts";

/** Runs the checks that are due, a few at a time for each host, with hosts taking turns. */
export interface Runner {
  /** Resolves when the host has no check due or running, or the signal has aborted and none is running. */
  drain(host: string, signal?: AbortSignal): Promise<void>;
}

interface HostQueue {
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

export function createRunner(
  parts: {
    /** Hands out the host's next server, if it has one. */
    take(host: string): Server | undefined;
    /** Never rejects. */
    run(server: Server): Promise<void>;
    /** Nothing starts while this holds, which bounds the bodies held in memory. */
    isCongested(): boolean;
  },
  hostConcurrency: number,
): Runner {
  const { take, run, isCongested } = parts;
  // More than the host allows at once, so that its slots stay busy while others parse and commit.
  const perHost = Math.min(hostConcurrency * 4, MAX_PER_HOST);
  const queues = new Map<string, HostQueue>();
  const ready = new Set<HostQueue>();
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
    for (const queue of ready) {
      if (!hasRoom()) {
        retry.refresh();
        return;
      }
      ready.delete(queue);
      if (queue.running >= perHost) continue;
      const server = queue.signal?.aborted ? undefined : take(queue.host);
      if (server) {
        void occupy(queue, server);
        ready.add(queue);
      } else if (queue.running === 0) {
        queues.delete(queue.host);
        queue.finish();
      }
    }
  }

  async function occupy(queue: HostQueue, server: Server): Promise<void> {
    const start = { startedAt: performance.now() };
    young.add(start);
    running++;
    queue.running++;
    await run(server);
    young.delete(start);
    running--;
    queue.running--;
    ready.add(queue);
    advance();
  }

  return {
    drain(host, signal) {
      const queue = queues.get(host) ?? createQueue(host, signal);
      queues.set(host, queue);
      ready.add(queue);
      advance();
      return queue.drained;
    },
  };
}

function createQueue(host: string, signal?: AbortSignal): HostQueue {
  let finish = (): void => {};
  const drained = new Promise<void>((resolve) => {
    finish = resolve;
  });
  return { host, signal, drained, finish, running: 0 };
}
