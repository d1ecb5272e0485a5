import { ADDRCONFIG, type LookupAddress } from "node:dns";
import { Resolver, lookup as systemLookup } from "node:dns/promises";
import { LRUCache } from "lru-cache";
import { errorCode } from "./failures.ts";
import { createLocalNames } from "./local-names.ts";
import { Queue } from "./queue.ts";

export interface NameService {
  lookup(hostname: string): Promise<LookupAddress[]>;
  /** Fails the look-ups that are waiting. One that the system has begun cannot be stopped. */
  close(): void;
}

/** What it takes from the machine. */
interface Machine {
  system(hostname: string): Promise<LookupAddress[]>;
  /** By default, the machine's. */
  nameServers: readonly string[];
  hostsFile: string;
  /** How long a name that no name server answers for may wait for the lane. By default, as glibc. */
  patienceMs: number;
}

/** The defaults of glibc's resolver, which tries each of its name servers. See resolv.conf(5). */
const GLIBC = { timeout: 5000, tries: 2 };
const MAX_NAME_SERVERS = 3;

/** With these, the system will be quick too, whatever it then finds. */
const PROMPT_ANSWER = /^(ENOTFOUND|ENODATA|EREFUSED|ECONNREFUSED|EBADNAME)$/;

/**
 * Every address comes from the system, which alone knows its hosts file, search domains and VPNs.
 * But it looks up only two names at a time, and cannot be stopped. So names that may be dead share
 * one lane, and a name may pass them once a name server has answered for it, which takes no thread.
 */
export function createNameService(machine: Partial<Machine> = {}): NameService {
  const { system = askSystem, nameServers, patienceMs } = machine;
  const isLocal = createLocalNames(machine.hostsFile);
  const underWay = new Map<string, Promise<LookupAddress[]>>();
  /** Names that the system found when no name server answered for them. */
  const systemOnly = new LRUCache<string, true>({ max: 10_000 });
  const waiting = new Queue<() => void>();
  const stops = new Set<() => void>();
  let isLaneTaken = false;

  async function isAnswered(hostname: string, resolver: Resolver): Promise<boolean> {
    const stop = () => resolver.cancel();
    stops.add(stop);
    try {
      await resolver.resolve4(hostname);
      return true;
    } catch (error) {
      return PROMPT_ANSWER.test(errorCode(error));
    } finally {
      stops.delete(stop);
    }
  }

  async function inLane(hostname: string): Promise<LookupAddress[]> {
    isLaneTaken = true;
    try {
      return await system(hostname);
    } finally {
      isLaneTaken = false;
      waiting.shift()?.();
    }
  }

  /** Goes by the lane or past it, whichever opens first. */
  function inTurn(
    hostname: string,
    answered: Promise<boolean>,
    waitMs: number,
  ): Promise<LookupAddress[]> {
    return new Promise((resolve) => {
      function go(how: typeof system, isQueued: boolean): void {
        if (!stops.delete(giveUp)) return;
        clearTimeout(timer);
        if (isQueued) leave();
        resolve(how(hostname));
      }
      const giveUp = () => go(unanswered, true);
      const timer = setTimeout(giveUp, waitMs);
      const leave = waiting.add(() => go(inLane, false));
      stops.add(giveUp);
      answered.then((is) => is && go(system, true));
    });
  }

  async function find(hostname: string): Promise<LookupAddress[]> {
    if (!isLaneTaken) return inLane(hostname);
    if (isLocal(hostname)) return system(hostname);
    // A new one reads the machine's settings anew, as the system does.
    const resolver = new Resolver(GLIBC);
    if (nameServers) resolver.setServers(nameServers);
    const waitMs = patienceMs ?? patienceOf(resolver);
    const answered = isAnswered(hostname, resolver);
    const answers = await (systemOnly.delete(hostname)
      ? system(hostname)
      : inTurn(hostname, answered, waitMs));
    // It counts as one from now, unless a name server's answer has come or is yet to.
    systemOnly.set(hostname, true);
    answered.then((is) => is && systemOnly.delete(hostname));
    return answers;
  }

  return {
    lookup(hostname) {
      const found =
        underWay.get(hostname) ?? find(hostname).finally(() => underWay.delete(hostname));
      underWay.set(hostname, found);
      return found;
    },
    close() {
      for (const stop of stops) stop();
    },
  };
}

function patienceOf(resolver: Resolver): number {
  const count = Math.min(resolver.getServers().length || 1, MAX_NAME_SERVERS);
  return GLIBC.timeout * GLIBC.tries * count;
}

function askSystem(hostname: string): Promise<LookupAddress[]> {
  return systemLookup(hostname, { all: true, hints: ADDRCONFIG });
}

/** As the system would fail, had it been asked. */
function unanswered(): Promise<never> {
  return Promise.reject(
    Object.assign(new Error("No name server answered."), { code: "EAI_AGAIN" }),
  );
}
