import { hostOfBaseUrl } from "../../domain/base-url.ts";
import type { Outage } from "../../domain/outage.ts";
import type { ServerRecord } from "../../domain/server.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import type { ServerChange } from "../../fleet/state/view.ts";
import { answeredAtOf, wellAtOf } from "./failing.ts";

/** What the checks of a host's servers say of it. It follows from stored state, on every node. */
export class Host {
  readonly name: string;
  /** Those that are being checked, which a paused one is not. */
  readonly servers = new Set<Server>();
  /** Those of them whose latest check failed. */
  readonly failing = new Set<Server>();
  /** Its open outages, by id. */
  readonly outages = new Map<number, Outage>();
  /** These four are the latest over its servers, and 0 for never. */
  checkedAt = 0;
  answeredAt = 0;
  wellAt = 0;
  silentAt = 0;
  /** Until when a 429 asked us to leave it alone. */
  limitedUntil = 0;
  /** The first check with no answer, of those since its last answer. */
  silentSince?: number;

  constructor(name: string) {
    this.name = name;
  }

  /** The outage that keeps all but a few of its servers from being tried. */
  get holdingOutage(): Outage | undefined {
    for (const outage of this.outages.values()) if (outage.holdsSince !== undefined) return outage;
    return undefined;
  }
}

interface Update {
  readonly hosts: ReadonlySet<Host>;
  /** The servers that changed, and those whose host or outage now times their checks otherwise. */
  readonly servers: ReadonlySet<Server>;
  /** The ids of the outages that changed, or one of whose servers did. */
  readonly outageIds: ReadonlySet<number>;
  readonly own: boolean;
}

/** No fleet needs more hosts than this to answer, to show that our network works. */
export const LAST_TO_ANSWER = 5;

/** The fleet by host and by outage. */
export class Hosts {
  readonly byName = new Map<string, Host>();
  readonly silent = new Set<Host>();
  /** The open outage of our own network. */
  networkOutage?: Outage;
  /** The few hosts that answered last, the latest first. */
  lastToAnswer: readonly Host[] = [];
  /** When our network last came back. No silence before that is held against a host. */
  #networkBackAt = 0;
  readonly #places = new Map<Server, { host: Host; outageId?: number }>();
  readonly #members = new Map<number, Set<Server>>();
  readonly #listeners: ((update: Update) => void)[] = [];

  constructor(ledger: Pick<Ledger, "onUpdate">) {
    ledger.onUpdate(({ servers, outages, own }) => {
      const touched: Touched = { hosts: new Set(), servers: new Set(), outageIds: new Set() };
      for (const change of servers) this.#noteServer(change, touched);
      for (const outage of outages) this.#noteOutage(outage, touched);
      for (const host of touched.hosts) this.#sumUp(host);
      for (const listener of this.#listeners) listener({ ...touched, own });
    });
  }

  /** Undefined for a server that is paused, or stands for a file. */
  of(server: Server): Host | undefined {
    const host = this.#places.get(server)?.host;
    return host?.servers.has(server) ? host : undefined;
  }

  /** The servers that have yet to recover from an outage. */
  membersOf({ id }: Outage): ReadonlySet<Server> {
    return this.#members.get(id) ?? new Set();
  }

  onUpdate(listener: (update: Update) => void): void {
    this.#listeners.push(listener);
  }

  #noteServer({ server, change }: ServerChange, touched: Touched): void {
    touched.servers.add(server);
    const before = this.#places.get(server);
    if (before) {
      touched.hosts.add(before.host);
      before.host.servers.delete(server);
      before.host.failing.delete(server);
      if (before.outageId) touched.outageIds.add(before.outageId);
      this.#members.get(before.outageId ?? 0)?.delete(server);
    }
    if (change === "removed" || !server.registration.baseUrl) {
      this.#places.delete(server);
      return;
    }
    const { health } = server.state;
    const { outageId, lastCheck } = health;
    const host = this.#named(hostOf(server));
    touched.hosts.add(host);
    this.#places.set(server, { host, outageId });
    if (outageId) {
      this.#members.set(outageId, (this.#members.get(outageId) ?? new Set()).add(server));
      touched.outageIds.add(outageId);
    }
    if (health.status === "PAUSED") return;
    host.servers.add(server);
    if (health.failing) host.failing.add(server);
    host.checkedAt = Math.max(host.checkedAt, lastCheck?.at ?? 0);
    host.answeredAt = Math.max(host.answeredAt, answeredAtOf(health) ?? 0);
    host.wellAt = Math.max(host.wellAt, wellAtOf(health) ?? 0);
    if (health.failing?.silentSince) host.silentAt = Math.max(host.silentAt, lastCheck?.at ?? 0);
    const { code, retryAt = 0 } = lastCheck?.error ?? {};
    if (code !== "RATE_LIMITED" || retryAt <= Math.max(host.limitedUntil, Date.now())) return;
    host.limitedUntil = retryAt;
    for (const each of host.servers) touched.servers.add(each);
  }

  #noteOutage(outage: Outage, touched: Touched): void {
    const host = outage.host === undefined ? undefined : this.#named(outage.host);
    const before = host ? host.outages.get(outage.id) : this.networkOutage;
    const isOpen = outage.end === undefined;
    touched.outageIds.add(outage.id);
    if (host) touched.hosts.add(host);
    else if ((outage.answeredAt ?? 0) > this.#networkBackAt) {
      this.#networkBackAt = outage.answeredAt ?? 0;
      for (const each of this.silent) touched.hosts.add(each);
    }
    if (before?.holdsSince !== outage.holdsSince || before?.answeredAt !== outage.answeredAt)
      for (const server of host?.servers ?? this.membersOf(outage)) touched.servers.add(server);
    if (!isOpen) this.#members.delete(outage.id);
    if (host && isOpen) host.outages.set(outage.id, outage);
    else if (host) host.outages.delete(outage.id);
    else if (isOpen) this.networkOutage = outage;
    else if (before?.id === outage.id) this.networkOutage = undefined;
  }

  #sumUp(host: Host): void {
    const heardAt = Math.max(host.answeredAt, this.#networkBackAt);
    host.silentSince = undefined;
    for (const { state } of host.failing) {
      const since = state.health.failing?.silentSince ?? 0;
      if (since > heardAt) host.silentSince = Math.min(host.silentSince ?? since, since);
    }
    if (host.silentSince === undefined) this.silent.delete(host);
    else this.silent.add(host);
    if (host.answeredAt >= (this.lastToAnswer[LAST_TO_ANSWER - 1]?.answeredAt ?? 0))
      this.lastToAnswer = [...new Set([host, ...this.lastToAnswer])]
        .sort((a, b) => b.answeredAt - a.answeredAt)
        .slice(0, LAST_TO_ANSWER);
    // A paused server may still point to a host that another has replaced.
    if (host.servers.size + host.outages.size === 0 && this.byName.get(host.name) === host)
      this.byName.delete(host.name);
  }

  #named(name: string): Host {
    const host = this.byName.get(name) ?? new Host(name);
    this.byName.set(name, host);
    return host;
  }
}

interface Touched {
  readonly hosts: Set<Host>;
  readonly servers: Set<Server>;
  readonly outageIds: Set<number>;
}

/** Servers that stand for files count as one host. */
export function hostOf({ registration: { baseUrl } }: Pick<ServerRecord, "registration">): string {
  return baseUrl === undefined ? "file" : hostOfBaseUrl(baseUrl);
}
