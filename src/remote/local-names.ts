import { readFileSync } from "node:fs";

const HOSTS_FILE =
  process.platform === "win32"
    ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts`
    : "/etc/hosts";
const REREAD_MS = 10_000;
/** A name with no dot, and those of mDNS, Kubernetes and the loopback. */
const LOCAL_NAME = /^[^.]*$|\.(local|localhost)\.?$/;

/** Says whether a name is the machine's own to resolve, so that no name server is asked about it. */
export function createLocalNames(hostsFile = HOSTS_FILE): (hostname: string) => boolean {
  let listed = new Set<string>();
  let readAt = -Infinity;

  return (hostname) => {
    if (LOCAL_NAME.test(hostname)) return true;
    if (performance.now() - readAt > REREAD_MS) {
      listed = wordsIn(hostsFile);
      readAt = performance.now();
    }
    return listed.has(hostname);
  };
}

function wordsIn(file: string): Set<string> {
  try {
    return new Set(readFileSync(file, "utf8").replace(/#.*/g, "").toLowerCase().split(/\s+/));
  } catch {
    return new Set();
  }
}
