import type { Outage } from "../../domain/outage.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { Hosts } from "../health/hosts.ts";
import type { Rules, RulesOf } from "../health/rules.ts";
import { isUnsettled } from "../health/timing.ts";
import { forSome, type Move, setHealth } from "./membership.ts";
import { checkedAtOf } from "./witnesses.ts";

const PAUSED = "Its checks are paused, so it has not been seen to recover.";

/** An outage ends when its servers have recovered, or when most have and the rest have faults of their own. */
export function end(
  { hosts, rulesOf }: { hosts: Hosts; rulesOf: RulesOf },
  outage: Outage,
): Move | undefined {
  const members = hosts.membersOf(outage);
  if (members.size === 0) return (draft) => draft.endOutage(outage);
  const { answeredAt, serverCount, id: outageId } = outage;
  if (answeredAt === undefined) return undefined;
  let failing = 0;
  for (const server of members) {
    if (server.state.health.status === "PAUSED") continue;
    if (++failing > serverCount / 2) return undefined;
    if (!hasOwnFault(server, answeredAt, rulesOf(server.registration))) return undefined;
  }
  return forSome(
    members,
    () => true,
    (draft, server) => {
      const { status, lastCheck } = server.state.health;
      const reason = status === "PAUSED" ? PAUSED : (lastCheck?.error?.message ?? outage.cause);
      const next = setHealth(draft, server, { outageId: undefined });
      draft.emit(server, next, { kind: "NOTICE", notice: "STILL_DOWN", outageId, reason });
    },
  );
}

/** How long servers get to settle after a sign of recovery, which is also the least between two sweeps. */
export function recoveryMs({ settleSeconds }: Rules): number {
  return 10 * settleSeconds * 1000;
}

function hasOwnFault(server: Server, answeredAt: number, rules: Rules): boolean {
  const { health } = server.state;
  if (health.status !== "DOWN" || checkedAtOf(server) < answeredAt) return false;
  // One that fails every other check never settles.
  const { wellAt = 0 } = health.failing ?? {};
  return !isUnsettled(health, rules) || wellAt > answeredAt + recoveryMs(rules);
}
