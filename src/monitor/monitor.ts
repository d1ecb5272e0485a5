import type { OnError } from "../domain/errors.ts";
import type { Ledger } from "../fleet/state/ledger.ts";
import type { Server } from "../fleet/state/shape-group.ts";
import type { View } from "../fleet/state/view.ts";
import type { Runner } from "./checks/runner.ts";
import { createRunner } from "./checks/runner.ts";
import { createSchedule, type Urgency } from "./checks/schedule.ts";
import type { Hosts } from "./health/hosts.ts";
import { type MaintenanceWindow, pauseOf } from "./health/maintenance.ts";
import type { Recorder } from "./health/recorder.ts";
import type { Rules, RulesOf } from "./health/rules.ts";
import { afterTime, changesAt } from "./health/state-machine.ts";
import { checkTimesOn, isUnsettled } from "./health/timing.ts";
import type { Inquiry } from "./outages/inquiry.ts";

/** Keeps the schedule of checks, and runs those of a host when it is told to. */
export interface Monitor extends Runner {
  /** From now until `stop`, `onDue` hears of each host that has a check due. */
  start(onDue: (host: string) => void): void;
  dueHosts(): string[];
  stop(): void;
}

/** How long to leave a server whose check could not be recorded. */
const RETRY_MS = 1000;
/** How far another node's clock may be ahead of ours. */
const CLOCK_SKEW_MS = 60_000;

export function createMonitor(
  parts: {
    view: View;
    ledger: Ledger;
    hosts: Hosts;
    inquiry: Inquiry;
    recorder: Recorder;
    rulesOf: RulesOf;
    check(server: Server, isUrgent: boolean): Promise<void>;
    isCongested(): boolean;
    onError: OnError;
  },
  options: { hostConcurrency: number; maintenance: readonly MaintenanceWindow[] },
): Monitor {
  const { view, ledger, hosts, inquiry, recorder, rulesOf, check, isCongested, onError } = parts;
  const schedule = createSchedule(urgencyOf, (host) => onDue?.(host));
  const runner = createRunner(
    { take: schedule.take, run: runIfDue, isCongested },
    options.hostConcurrency,
  );
  const running = new Set<Server>();
  /** Undefined while stopped. */
  let onDue: ((host: string) => void) | undefined;

  /** When the server next needs a change of state that time alone brings, and when a check. */
  function needsOf(server: Server): { advanceAt: number; checkAt: number } {
    const { registration, state } = server;
    const now = Date.now();
    const rules = rulesOf(registration);
    const pause = pauseOf(registration, options.maintenance, now);
    const isBehind = afterTime(state.health, now, pause.reason, rules).state !== state.health;
    return {
      advanceAt: isBehind ? 0 : Math.min(pause.changesAt, changesAt(state.health, rules)),
      checkAt: rules.isChecked && !pause.reason ? checkTimeOf(server, rules, now) : Infinity,
    };
  }

  function checkTimeOf(server: Server, rules: Rules, now: number): number {
    const { lastCheck, outageId = 0 } = server.state.health;
    // A check that lies in the future was timed by a clock that has since been set back.
    if ((lastCheck?.at ?? 0) > now + CLOCK_SKEW_MS) return 0;
    const outage = view.outages.get(outageId);
    const { dueAt, allowedAt } = checkTimesOn(hosts.of(server), server, rules, outage);
    return Math.max(Math.min(dueAt, inquiry.wantedAt(server)), allowedAt);
  }

  /** A sweep of a directory must not hold up the checks that somebody is waiting for. */
  function urgencyOf(server: Server): Urgency {
    const { registration, state } = server;
    if (isWitness(server)) return 0;
    if (!registration.fromDirectory) return 1;
    return !state.health.presumed && isUnsettled(state.health, rulesOf(registration)) ? 1 : 2;
  }

  function isWitness(server: Server): boolean {
    return inquiry.wantedAt(server) <= Date.now();
  }

  function plan(server: Server, notBefore = 0): void {
    if (!onDue || running.has(server)) return;
    const { advanceAt, checkAt } = needsOf(server);
    const dueAt = view.byKey.has(server.key) ? Math.min(advanceAt, checkAt) : Infinity;
    schedule.set(server, dueAt === Infinity ? undefined : Math.max(dueAt, notBefore));
  }

  async function runIfDue(server: Server): Promise<void> {
    const { advanceAt, checkAt } = needsOf(server);
    const { health } = server.state;
    const isDue = Math.min(advanceAt, checkAt) <= Date.now();
    running.add(server);
    if (advanceAt <= Date.now()) await advance(server).catch(onError);
    else if (isDue) await check(server, isWitness(server)).catch(onError);
    running.delete(server);
    plan(server, isDue && server.state.health === health ? Date.now() + RETRY_MS : 0);
  }

  function advance({ registration: { id } }: Server): Promise<void> {
    return ledger.commit(
      (draft) => {
        const current = draft.get(id);
        if (current) recorder.advance(draft, current);
      },
      { patient: true },
    );
  }

  hosts.onUpdate((update) => {
    if (!onDue) return;
    const witnesses = inquiry.update(update.hosts, update.outageIds);
    for (const server of new Set([...witnesses, ...update.servers])) plan(server);
  });

  return {
    drain: runner.drain,
    dueHosts: schedule.dueHosts,
    start(listener) {
      onDue = listener;
      inquiry.update(hosts.byName.values());
      for (const server of view.byKey.values()) plan(server);
    },
    stop() {
      onDue = undefined;
      schedule.clear();
    },
  };
}
