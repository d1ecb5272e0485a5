import { setTimeout as sleep } from "node:timers/promises";
import type { Runner } from "../checks/runner.ts";
import type { JobType } from "./job-type.ts";

/** A host is kept until it has been left alone this long, so that its rate holds across a handover. */
const QUIET_MS = 1000;

/** Checks as a cluster's jobs. Every node keeps the whole schedule, and one at a time acts on a host. */
export function shareChecks(
  monitor: Runner & { dueHosts(): string[] },
): JobType & { onDue(host: string): void } {
  const held = new Map<string, { signal: AbortSignal; isBusy: boolean }>();
  return {
    kind: "check",
    pending: monitor.dueHosts,
    onDue(host) {
      const hold = held.get(host);
      if (!hold || hold.signal.aborted) return;
      hold.isBusy = true;
      void monitor.drain(host, hold.signal);
    },
    async perform(host, signal) {
      const hold = { signal, isBusy: true };
      held.set(host, hold);
      while (hold.isBusy) {
        await monitor.drain(host, signal);
        hold.isBusy = false;
        await sleep(QUIET_MS, undefined, { signal }).catch(() => {});
      }
      held.delete(host);
    },
  };
}
