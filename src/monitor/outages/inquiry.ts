import type { CheckDefaults } from "../../fleet/settings.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { Host, Hosts } from "../health/hosts.ts";
import type { RulesOf } from "../health/rules.ts";
import { judgeHost, probesOf } from "./dead-host.ts";
import { judgeNetwork, networkProbes } from "./own-network.ts";
import { NO_WITNESSES, type Witnesses } from "./witnesses.ts";

/** Keeps the witnesses of every host, and of our network. */
export interface Inquiry {
  /** When a server is wanted as a witness; Infinity if it is not. */
  wantedAt(server: Server): number;
  /** Takes in what has changed on these hosts, and gives the servers for which `wantedAt` may differ. */
  update(changed: Iterable<Host>): Server[];
}

export function createInquiry(hosts: Hosts, rulesOf: RulesOf, settings: CheckDefaults): Inquiry {
  const byHost = new WeakMap<Host, Witnesses>();
  let ofNetwork = NO_WITNESSES;

  function witnessesOf(host: Host): Witnesses {
    const holding = host.holdingOutage;
    const probes = (holding ? [holding] : [...host.outages.values()]).flatMap((outage) => {
      const members = [...hosts.membersOf(outage)].filter((server) => host.servers.has(server));
      const servers = holding && members.length === 0 ? [...host.servers] : members;
      return [...probesOf(outage, servers, rulesOf)];
    });
    const isExplained = holding || hosts.networkOutage?.holdsSince !== undefined;
    return new Map([...probes, ...(isExplained ? [] : judgeHost(host, rulesOf).witnesses)]);
  }

  return {
    wantedAt(server) {
      const host = hosts.of(server);
      const forHost = host && byHost.get(host)?.get(server);
      return Math.min(forHost ?? Infinity, ofNetwork.get(server) ?? Infinity);
    },
    update(changed) {
      const affected = [...ofNetwork.keys()];
      const since = hosts.networkOutage?.holdsSince;
      ofNetwork =
        since === undefined
          ? judgeNetwork(hosts, settings, Date.now()).witnesses
          : networkProbes(hosts, since, settings);
      affected.push(...ofNetwork.keys());
      for (const host of changed) {
        const isWell = host.failing.size + host.outages.size === 0;
        const witnesses = isWell ? NO_WITNESSES : witnessesOf(host);
        affected.push(...(byHost.get(host)?.keys() ?? []), ...witnesses.keys());
        byHost.set(host, witnesses);
      }
      return affected;
    },
  };
}
