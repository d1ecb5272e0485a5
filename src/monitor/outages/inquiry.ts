import type { Outage } from "../../domain/outage.ts";
import type { CheckDefaults } from "../../fleet/settings.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { Host, Hosts } from "../health/hosts.ts";
import type { RulesOf } from "../health/rules.ts";
import { judgeHost } from "./dead-host.ts";
import { judgeNetwork, networkProbes } from "./own-network.ts";
import { probesAmong, probesOfHost } from "./probes.ts";
import { NO_WITNESSES, type Witnesses } from "./witnesses.ts";

/** Keeps the witnesses of every host, and of our network. */
export interface Inquiry {
  /** When a server is wanted as a witness; Infinity if it is not. */
  wantedAt(server: Server): number;
  /** Takes in what has changed on these hosts and outages, and gives the servers for which `wantedAt` may differ. */
  update(changed: Iterable<Host>, outageIds?: ReadonlySet<number>): Server[];
}

export function createInquiry(hosts: Hosts, rulesOf: RulesOf, settings: CheckDefaults): Inquiry {
  const byHost = new WeakMap<Host, Witnesses>();
  const byOutage = new WeakMap<Outage, Witnesses>();
  let ofNetwork = NO_WITNESSES;

  const checkedMembers = (host: Host, outage: Outage): Server[] =>
    [...hosts.membersOf(outage)].filter((server) => host.servers.has(server));

  function witnessesOf(host: Host, changedOutages?: ReadonlySet<number>): Witnesses {
    const holding = host.holdingOutage;
    if (holding) {
      for (const outage of host.outages.values()) byOutage.delete(outage);
      return probesOfHost(holding, host, checkedMembers(host, holding), rulesOf);
    }
    const probes = [...host.outages.values()].flatMap((outage) => {
      // An outage of dead tenants can last for years beside the checks of their neighbours.
      const known = changedOutages?.has(outage.id) ? undefined : byOutage.get(outage);
      const current = known ?? probesAmong(outage, checkedMembers(host, outage), rulesOf);
      byOutage.set(outage, current);
      return [...current];
    });
    const isExplained = hosts.networkOutage?.holdsSince !== undefined;
    return new Map([...probes, ...(isExplained ? [] : judgeHost(host, rulesOf).witnesses)]);
  }

  return {
    wantedAt(server) {
      const host = hosts.of(server);
      const forHost = host && byHost.get(host)?.get(server);
      return Math.min(forHost ?? Infinity, ofNetwork.get(server) ?? Infinity);
    },
    update(changed, outageIds) {
      const affected = [...ofNetwork.keys()];
      const since = hosts.networkOutage?.holdsSince;
      ofNetwork =
        since === undefined
          ? judgeNetwork(hosts, settings, Date.now()).witnesses
          : networkProbes(hosts, since, settings);
      affected.push(...ofNetwork.keys());
      for (const host of changed) {
        const isWell = host.failing.size + host.outages.size === 0;
        const witnesses = isWell ? NO_WITNESSES : witnessesOf(host, outageIds);
        affected.push(...(byHost.get(host)?.keys() ?? []), ...witnesses.keys());
        byHost.set(host, witnesses);
      }
      return affected;
    },
  };
}
