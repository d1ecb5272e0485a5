/** What a webhook has told people. It is stored as JSON: add fields, never rename. */
import type { Alert } from "../message.ts";

/** Times are in epoch milliseconds. An incident is open while a server or an outage names it. */
export interface Memory {
  /** Those that were told to be failing, by their keys. */
  readonly servers: Map<number, ToldServer>;
  /** Those that are open, by their ids. */
  readonly outages: Map<number, ToldOutage>;
  readonly waves: Map<string, ToldWave>;
  /** Servers that fail with no status before: how many have lately, and when that was last told. */
  sweep?: { count: number; lastAt: number; digestAt: number };
  digest?: Digest;
  /** What the log up to `through` gave rise to, and the receiver has yet to take. */
  outbox?: { readonly through: number; readonly at: number; readonly alerts: Alert[] };
}

export interface ToldServer {
  readonly status: "DOWN" | "DEGRADED" | "FLAPPING";
  readonly incident: string;
}

export interface ToldOutage {
  readonly host?: string;
  readonly start: number;
  /** Keys and not a count, since a server can leave and come back. */
  readonly members: Set<number>;
  incident: string;
  /** False while it is only part of a digest. */
  isTold: boolean;
  stillDown?: { readonly incident: string; count: number; readonly lines: string[] };
}

interface ToldWave {
  readonly until: number;
  /** The keys of the servers that its message named. */
  readonly servers: number[];
}

/** Failures that are held back, to be told as one. */
export interface Digest {
  readonly incident: string;
  readonly dueAt: number;
  count: number;
  readonly hosts: { readonly host: string; readonly reason: string; count: number }[];
}

const MAX_SERVERS = 10_000;
const MAX_OUTAGES = 2000;
const MAX_WAVES = 2000;

export function parseMemory(json: string | null): Memory {
  const { servers, outages = [], waves, ...rest } = JSON.parse(json ?? "{}");
  for (const [, outage] of outages) outage.members = new Set(outage.members);
  return { servers: new Map(servers), outages: new Map(outages), waves: new Map(waves), ...rest };
}

export function memoryJson(memory: Memory): string {
  return JSON.stringify(memory, (_key, value) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );
}

/** Lets go of what has run out, and of the oldest where there is too much. */
export function trim({ servers, outages, waves }: Memory, now: number): void {
  for (const [key, { until }] of waves) if (until <= now) waves.delete(key);
  keepNewest(servers, MAX_SERVERS);
  keepNewest(outages, MAX_OUTAGES);
  keepNewest(waves, MAX_WAVES);
}

export function openIncidents({ servers, outages, digest }: Memory): Set<string> {
  const open = new Set([...servers.values(), ...outages.values()].map(({ incident }) => incident));
  if (digest) open.delete(digest.incident);
  return open;
}

function keepNewest(map: Map<unknown, unknown>, count: number): void {
  for (const key of map.keys()) {
    if (map.size <= count) return;
    map.delete(key);
  }
}
