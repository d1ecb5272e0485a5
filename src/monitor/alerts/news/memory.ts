/** What a webhook has told people. It is stored as JSON: add fields, never rename. */
import type { LogEntry } from "../../../domain/event.ts";
import type { Alert } from "../message.ts";

/** Times are in epoch milliseconds. An incident is open while a server or an outage names it. */
export interface Memory {
  /** Those that were told to be failing, by their keys. */
  readonly servers: Map<number, ToldServer>;
  /** Those that are open, by their ids. */
  readonly outages: Map<number, ToldOutage>;
  /** The ids of outages that were told to be over, and go on for servers outside the filter. */
  readonly toldOver: Set<number>;
  readonly waves: Map<string, ToldWave>;
  /** Servers whose first status is a failure: how many have lately, and when that was last told. */
  sweep?: { count: number; lastAt: number; digestAt: number };
  digest?: Digest;
  /** What the log up to `through` gave rise to, and the receiver has yet to take. */
  outbox?: { readonly through: number; readonly at: number; readonly alerts: Alert[] };
}

export interface ToldServer {
  /** UNKNOWN if it has since lost its status, as with a new URL. Its recovery is still owed. */
  readonly status: "DOWN" | "DEGRADED" | "FLAPPING" | "UNKNOWN";
  readonly incident?: string;
}

export interface ToldOutage {
  readonly host?: string;
  readonly start: number;
  /** Keys and not a count, since a server can leave and come back. */
  readonly members: Set<number>;
  /** The members that are in it now. */
  readonly failing: Set<number>;
  /** The members that left it as DEGRADED, which its end will tell. The first few have a line. */
  readonly degraded: Map<number, string>;
  /** While none is failing: the entry with which the last one left. */
  calm?: Pick<LogEntry, "at" | "cursor">;
  incident: string;
  /** False while it is only part of a digest. */
  isTold: boolean;
  stillDown?: { readonly incident: string; count: number; readonly lines: string[] };
}

export interface ToldWave {
  readonly until: number;
  /** The keys of the servers that have joined it. */
  readonly servers?: Set<number>;
  /** For a key that is only a quicker way to know a wave: the key that has its servers. */
  readonly sameAs?: string;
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
const MAX_IN_WAVES = 100_000;

export function parseMemory(json: string | null): Memory {
  const { servers, outages = [], toldOver, waves = [], ...rest } = JSON.parse(json ?? "{}");
  for (const [, outage] of outages) {
    outage.members = new Set(outage.members);
    outage.failing = new Set(outage.failing);
    outage.degraded = new Map(outage.degraded);
  }
  for (const [, wave] of waves) wave.servers &&= new Set(wave.servers);
  return {
    servers: new Map(servers),
    outages: new Map(outages),
    toldOver: new Set(toldOver),
    waves: new Map(waves),
    ...rest,
  };
}

export function memoryJson(memory: Memory): string {
  return JSON.stringify(memory, (_key, value) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );
}

/** Lets go of what has run out, and of the oldest where there is too much. */
export function trim({ servers, outages, toldOver, waves }: Memory, now: number): void {
  for (const [key, { until }] of waves) if (until <= now) waves.delete(key);
  keepNewest(servers, MAX_SERVERS);
  keepNewest(outages, MAX_OUTAGES);
  keepNewest(toldOver, MAX_OUTAGES);
  keepNewest(waves, MAX_WAVES);
  let room = MAX_IN_WAVES;
  for (const { servers } of [...waves.values()].reverse()) {
    if (servers) keepNewest(servers, room);
    room -= servers?.size ?? 0;
  }
}

export function openIncidents({ servers, outages, digest }: Memory): Set<string> {
  const told = [...servers.values(), ...outages.values()];
  const open = new Set(told.flatMap(({ incident }) => incident ?? []));
  if (digest) open.delete(digest.incident);
  return open;
}

function keepNewest(all: Map<unknown, unknown> | Set<unknown>, count: number): void {
  for (const key of all.keys()) {
    if (all.size <= count) return;
    all.delete(key);
  }
}
