/** Servers of a host that each go DOWN by their own checks, in the same way, share an outage. */
import type { Failure } from "../../domain/failure.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Draft } from "../../fleet/state/draft.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { View } from "../../fleet/state/view.ts";
import { type Hosts, hostOf } from "../health/hosts.ts";
import type { RulesOf } from "../health/rules.ts";
import { recoveryMs } from "./ending.ts";
import { countIn, setHealth } from "./membership.ts";
import { checkedAtOf } from "./witnesses.ts";

type Way = Pick<Failure, "code" | "httpStatus">;

export function shareOutages(parts: {
  view: View;
  ledger: Ledger;
  hosts: Hosts;
  rulesOf: RulesOf;
}): void {
  const { view, ledger, hosts, rulesOf } = parts;

  /** The outage that a server which has just gone DOWN belongs to, if it does not fail alone. */
  function outageFor(draft: Draft, server: ServerRecord): Outage | undefined {
    const { failing, lastCheck } = server.state.health;
    const host = hostOf(server);
    const error = lastCheck?.error;
    if (!failing || !error) return undefined;
    const { settleSeconds, failureThreshold } = rulesOf(server.registration);
    const graceMs = settleSeconds * 1000 * failureThreshold;
    // One that has been well since an outage began has a new fault, which people must hear of.
    const isTogether = (began: number, wellAt = 0): boolean => wellAt <= began + graceMs;

    const known = hosts.byName.get(host);
    const shared = [...(known?.outages.values() ?? []), ...draft.outages].find(
      (outage) =>
        outage.host === host &&
        outage.end === undefined &&
        isAlike(outage, error) &&
        isTogether(outage.openedAt, failing.wellAt),
    );
    if (shared) return shared;

    const neighbours = [...(known?.failing ?? []), ...draft.restated()].flatMap((each) => {
      const current = each.key !== server.key && draft.get(each.registration.id);
      if (!current || hostOf(current) !== host) return [];
      const { failing: theirs, lastCheck, outageId, isFlapping } = current.state.health;
      const isFree = theirs && outageId === undefined && !isFlapping;
      if (!isFree || !lastCheck?.error || !isAlike(lastCheck.error, error)) return [];
      const areTogether =
        isTogether(theirs.since, failing.wellAt) && isTogether(failing.since, theirs.wellAt);
      return areTogether ? [{ current, since: theirs.since }] : [];
    });
    if (neighbours.length === 0) return undefined;
    const start = neighbours.reduce((first, { since }) => Math.min(first, since), failing.since);
    const { code, httpStatus, message: cause } = error;
    const outage = draft.openOutage({ host, code, httpStatus, cause, start });
    // Those that fell first were told of alone, and so will their recovery be.
    for (const { current } of neighbours) {
      const latest = draft.get(current.registration.id);
      if (latest?.state.health.status === "DOWN") countIn(draft, latest, outage);
    }
    return outage;
  }

  /** A recovery has the rest of its outage checked again, unless that is under way or was just done. */
  function callsForSweep(
    draft: Draft,
    { registration, state }: ServerRecord,
    outage: Outage,
  ): boolean {
    const { status } = state.health;
    const { answeredAt = 0, holdsSince } = outage;
    if ((status !== "UP" && status !== "DEGRADED") || holdsSince !== undefined) return false;
    if (draft.at - answeredAt < recoveryMs(rulesOf(registration))) return false;
    for (const member of hosts.membersOf(outage))
      if (hosts.of(member) && checkedAtOf(member) < answeredAt) return false;
    return true;
  }

  ledger.beforeWrite(async (draft) => {
    for (const record of [...draft.restated()]) {
      const outage = draft.getOutage(view.byKey.get(record.key)?.state.health.outageId);
      if (outage?.host && callsForSweep(draft, record, outage))
        draft.setOutage({ ...outage, answeredAt: draft.at });
    }
    for (const event of draft.events) {
      if (event.kind !== "HEALTH" || event.current !== "DOWN" || event.previous === "PAUSED")
        continue;
      const server = draft.get(event.serverId);
      const before = view.byKey.get(event.serverKey)?.state.health;
      if (!server || event.outageId || before?.isFlapping) continue;
      const { status, lastCheck } = server.state.health;
      const outage = status === "DOWN" && lastCheck?.at === event.at && outageFor(draft, server);
      if (!outage) continue;
      // A fall with its neighbours is no flap of its own.
      const member = { outageId: outage.id, flips: before?.flips, isFlapping: undefined };
      countIn(draft, setHealth(draft, server, member), outage);
      draft.amend({ ...event, outageId: outage.id, flapping: undefined });
    }
  });
}

function isAlike(a: Way, b: Way): boolean {
  return a.code === b.code && a.httpStatus === b.httpStatus;
}
