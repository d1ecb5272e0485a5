import type { Remote } from "../../remote/remote.ts";
import type { Host, Hosts } from "../health/hosts.ts";

/** Once a host is found dead, the reads that are queued for it fail at once, and not each by a time-out. */
export function turnAwayFromDeadHosts(hosts: Hosts, remote: Pick<Remote, "turnAway">): void {
  const doneFor = new WeakMap<Host, number | undefined>();
  hosts.onUpdate((update) => {
    for (const host of update.hosts) {
      const outage = host.holdingOutage;
      if (!outage || doneFor.get(host) === outage.holdsSince) continue;
      doneFor.set(host, outage.holdsSince);
      for (const scheme of ["http", "https"])
        remote.turnAway(`${scheme}://${host.name}`, { code: outage.code, message: outage.cause });
    }
  });
}
