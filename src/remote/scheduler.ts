import type { Failure } from "../domain/failure.ts";
import type { Step } from "./call.ts";
import { errorOf } from "./errors.ts";
import { Queue } from "./queue.ts";

const MAX_BACKGROUND_IN_FLIGHT = 256;
/** The longest back-off that a foreground request sits out. */
const PATIENCE_MS = 2000;

export interface Priority {
  background?: boolean;
  /** An optional extra, such as the SMART document. Extras hold at most half of a host's slots. */
  extra?: boolean;
  /** It has had its turn once, and gave the slot back unused. */
  resumed?: boolean;
  /** It is no read, and keeps its place when the host's reads are turned away. */
  stays?: boolean;
}

/** Gives the slot back. With `backOffMs`, the whole host is left alone for that long. */
type Release = (backOffMs?: number) => void;

export interface Scheduler {
  /** Waits for a slot of `host`, which is a name and a port. */
  slot(host: string, priority: Priority): Step<Release>;
  /** Rejects what is waiting for `host` now, as unsent. */
  turnAway(host: string, failure: Pick<Failure, "code" | "message">): void;
  /** How many hosts are remembered. */
  readonly size: number;
  /** Stops the timers. Waiters are left to their callers to abort. */
  close(): void;
}

interface Waiter {
  order: number;
  priority: Priority;
  resolve(release: Release): void;
  reject(error: unknown): void;
}

class Waiters {
  main = new Queue<Waiter>();
  extras = new Queue<Waiter>();

  refuse(failure: Failure, matches: (waiter: Waiter) => boolean = () => true): void {
    for (const { reject } of [...this.main.extract(matches), ...this.extras.extract(matches)])
      reject(errorOf({ ...failure, unsent: true }));
  }
}

class Host {
  name: string;
  foreground = new Waiters();
  background = new Waiters();
  active = 0;
  activeExtras = 0;
  /** When the requests of the current rate window began. */
  starts = new Queue<number>();
  backOffUntil = 0;
  awaitsBackgroundSlot = false;
  timer?: NodeJS.Timeout;

  constructor(name: string) {
    this.name = name;
  }
}

/** Admits at most `concurrency` requests at once to each host, and `rate` in any second. */
export function createScheduler(concurrency: number, rate: number): Scheduler {
  const hosts = new Map<string, Host>();
  const awaitingBackgroundSlot = new Queue<Host>();
  const maxExtras = Math.max(1, Math.floor(concurrency / 2));
  const startsPerWindow = Math.max(1, Math.floor(rate));
  const windowMs = rate === Infinity ? 0 : (startsPerWindow / rate) * 1000;
  let backgroundInFlight = 0;
  let arrivals = 0;
  let closed = false;

  function advance(host: Host): void {
    if (closed) return;
    const now = performance.now();
    while ((host.starts.first ?? Infinity) + windowMs <= now) host.starts.shift();
    if (host.backOffUntil - now > PATIENCE_MS) refuseForeground(host, now);

    while (host.active < concurrency) {
      const queue = nextQueue(host.foreground, host) ?? nextQueue(host.background, host);
      const waiter = queue?.first;
      if (!waiter) break;
      const windowEnd = (host.starts.first ?? 0) + windowMs;
      const opensAt = Math.max(
        host.backOffUntil,
        host.starts.size < startsPerWindow ? 0 : windowEnd,
      );
      if (opensAt > now) {
        wake(host, opensAt - now);
        return;
      }
      if (waiter.priority.background && backgroundInFlight >= MAX_BACKGROUND_IN_FLIGHT) {
        if (!host.awaitsBackgroundSlot) awaitingBackgroundSlot.add(host);
        host.awaitsBackgroundSlot = true;
        return;
      }
      queue.shift();
      host.starts.add(now);
      waiter.resolve(occupy(host, waiter.priority));
    }
    if (host.active === 0 && !host.awaitsBackgroundSlot) forgetOnceQuiet(host, now);
  }

  function nextQueue({ main, extras }: Waiters, host: Host): Queue<Waiter> | undefined {
    const extra = host.activeExtras < maxExtras ? extras.first : undefined;
    if (!main.first) return extra && extras;
    // A single slot cannot be halved, so there the extras go last.
    return extra && extra.order < main.first.order && concurrency > 1 ? extras : main;
  }

  function occupy(host: Host, { background, extra }: Priority): Release {
    const count = (change: number) => {
      host.active += change;
      if (extra) host.activeExtras += change;
      if (background) backgroundInFlight += change;
    };
    count(1);
    return (backOffMs = 0) => {
      count(-1);
      if (backOffMs > 0)
        host.backOffUntil = Math.max(host.backOffUntil, performance.now() + backOffMs);
      // Hosts that were waiting go first, or one busy host would keep the slot for good.
      while (backgroundInFlight < MAX_BACKGROUND_IN_FLIGHT) {
        const next = awaitingBackgroundSlot.shift();
        if (!next) break;
        next.awaitsBackgroundSlot = false;
        advance(next);
      }
      advance(host);
    };
  }

  function forgetOnceQuiet(host: Host, now: number): void {
    const oldestStart = host.starts.first ?? -Infinity;
    const quietAt = Math.max(host.backOffUntil, oldestStart + windowMs);
    if (quietAt > now) {
      wake(host, quietAt - now).unref();
    } else {
      clearTimeout(host.timer);
      hosts.delete(host.name);
    }
  }

  function wake(host: Host, delayMs: number): NodeJS.Timeout {
    clearTimeout(host.timer);
    host.timer = setTimeout(advance, Math.ceil(delayMs), host);
    return host.timer;
  }

  return {
    slot: (name, priority) => (resolve, reject) => {
      const host = hosts.get(name) ?? new Host(name);
      hosts.set(name, host);
      const queue = priority.background ? host.background : host.foreground;
      const waiter = { order: priority.resumed ? 0 : ++arrivals, priority, resolve, reject };
      const leave = (priority.extra ? queue.extras : queue.main).add(waiter, priority.resumed);
      advance(host);
      return () => {
        leave();
        advance(host);
      };
    },
    turnAway(name, { code, message }) {
      const host = hosts.get(name);
      if (!host) return;
      for (const waiters of [host.foreground, host.background])
        waiters.refuse({ code, message }, ({ priority }) => !priority.stays);
      advance(host);
    },
    get size() {
      return hosts.size;
    },
    close() {
      closed = true;
      for (const host of hosts.values()) clearTimeout(host.timer);
      hosts.clear();
    },
  };
}

function refuseForeground({ name, foreground, backOffUntil }: Host, now: number): void {
  const retryAt = Math.ceil(Date.now() + backOffUntil - now);
  const message = `${name} asked for no requests until ${new Date(retryAt).toISOString()}. Try again then.`;
  foreground.refuse({ code: "RATE_LIMITED", message, retryAt });
}
