/** Health roll-ups: a fixed number of buckets for each window, however many checks there are. Pure. */
import type { Sla } from "../../domain/registration.ts";

const MINUTE_MS = 60_000;
const WINDOWS = {
  HOUR: { stepMs: 5 * MINUTE_MS, buckets: 12 },
  DAY: { stepMs: 60 * MINUTE_MS, buckets: 24 },
  WEEK: { stepMs: 360 * MINUTE_MS, buckets: 28 },
  MONTH: { stepMs: 1440 * MINUTE_MS, buckets: 30 },
} as const;
const MAX_INCIDENTS = 100;
/** Each bin of a latency histogram is this much wider than the one before. */
const BIN_RATIO = 1.05;
/** An SLA's response time is judged at this percentile. */
const SLA_PERCENTILE = 95;

export type Window = keyof typeof WINDOWS;
const ALL_WINDOWS = Object.keys(WINDOWS) as Window[];

/** Stored, so it is a tuple: the names would take more room than the numbers. */
type Bucket = [
  start: number,
  checks: number,
  failures: number,
  upMs: number,
  downMs: number,
  latencySum: number,
  bins: Record<number, number>,
];

export interface Incident {
  readonly start: number;
  readonly cause: string;
  end?: number;
}

export type History = { [Name in Window]?: Bucket[] } & { incidents?: Incident[] };

export interface Sample {
  readonly at: number;
  readonly failed: boolean;
  readonly latencyMs?: number;
  /** The time that it stands for, and whether the server was up for it. */
  readonly spanMs: number;
  readonly up: boolean;
}

export interface TimelineBucket {
  readonly start: number;
  readonly checks: number;
  readonly failures: number;
  readonly meanLatencyMs?: number;
}

export function parseHistory(json: string | undefined): History {
  return json === undefined ? {} : JSON.parse(json);
}

export function addSample(history: History, { at, failed, latencyMs, spanMs, up }: Sample): void {
  for (const window of ALL_WINDOWS) {
    const bucket = bucketAt(history, window, at);
    bucket[1]++;
    bucket[2] += Number(failed);
    bucket[up ? 3 : 4] += spanMs;
    if (latencyMs === undefined) continue;
    const bin = Math.round(Math.log(Math.max(latencyMs, 0.1)) / Math.log(BIN_RATIO));
    bucket[5] = round(bucket[5] + latencyMs, 1);
    bucket[6][bin] = (bucket[6][bin] ?? 0) + 1;
  }
}

/** Time with no check of its own, spread over its buckets. */
export function addSpan(history: History, from: number, to: number, up: boolean): void {
  for (const window of ALL_WINDOWS) {
    const { stepMs } = WINDOWS[window];
    for (let at = Math.max(from, startOf(window, to)); at < to; ) {
      const end = Math.min(at - (at % stepMs) + stepMs, to);
      bucketAt(history, window, at)[up ? 3 : 4] += end - at;
      at = end;
    }
  }
}

/** Takes back downtime that checks from `since` on were charged with, and any incident that they began. */
export function forgive(history: History, since: number, chargedMs: number): void {
  for (const window of ALL_WINDOWS) {
    let owedMs = chargedMs;
    for (const bucket of history[window] ?? []) {
      if (bucket[0] + WINDOWS[window].stepMs <= since) continue;
      const takenMs = Math.min(bucket[4], owedMs);
      bucket[4] -= takenMs;
      owedMs -= takenMs;
    }
  }
  history.incidents &&= history.incidents.filter(({ start }) => start < since);
}

/** One that a pause interrupted goes on. */
export function beginIncident(history: History, start: number, cause: string): void {
  const { incidents = [] } = history;
  if (incidents[0] && incidents[0].end === undefined) return;
  history.incidents = [{ start, cause }, ...incidents].slice(0, MAX_INCIDENTS);
}

export function endIncident(history: History, end: number): void {
  const [latest] = history.incidents ?? [];
  if (latest) latest.end ??= end;
}

export function uptimePercent(history: History, window: Window, now: number): number | undefined {
  const buckets = bucketsIn(history, window, now);
  const upMs = sum(buckets.map((bucket) => bucket[3]));
  const downMs = sum(buckets.map((bucket) => bucket[4]));
  return upMs + downMs === 0 ? undefined : round((100 * upMs) / (upMs + downMs), 4);
}

/** By nearest rank, to within 2.5%. */
export function latencyPercentile(
  history: History,
  window: Window,
  percentile: number,
  now: number,
): number | undefined {
  const bins = bucketsIn(history, window, now)
    .flatMap((bucket) => Object.entries(bucket[6]))
    .sort(([a], [b]) => Number(a) - Number(b));
  let rank = Math.max(1, Math.ceil((percentile * sum(bins.map(([, count]) => count))) / 100));
  for (const [bin, count] of bins) {
    rank -= count;
    if (rank <= 0) return round(BIN_RATIO ** Number(bin), 2);
  }
  return undefined;
}

/** Undefined where nothing is promised, or nothing that is promised has been measured. */
export function meetsSla(
  history: History,
  window: Window,
  sla: Sla | undefined,
  now: number,
): boolean | undefined {
  const uptime = uptimePercent(history, window, now);
  const latency = latencyPercentile(history, window, SLA_PERCENTILE, now);
  const kept: boolean[] = [];
  if (sla?.uptimePercent !== undefined && uptime !== undefined)
    kept.push(uptime >= sla.uptimePercent);
  if (sla?.maxResponseMs !== undefined && latency !== undefined)
    kept.push(latency <= sla.maxResponseMs);
  return kept.length === 0 ? undefined : kept.every(Boolean);
}

/** Every bucket of the window, oldest first, the empty ones too. */
export function timeline(history: History, window: Window, now: number): TimelineBucket[] {
  return Array.from({ length: WINDOWS[window].buckets }, (_, index) => {
    const start = startOf(window, now) + index * WINDOWS[window].stepMs;
    const [, checks = 0, failures = 0, , , latencySum = 0, bins = {}] =
      history[window]?.find(([each]) => each === start) ?? [];
    const timed = sum(Object.values<number>(bins));
    return {
      start,
      checks,
      failures,
      meanLatencyMs: timed > 0 ? round(latencySum / timed, 2) : undefined,
    };
  });
}

function startOf(window: Window, now: number): number {
  const { stepMs, buckets } = WINDOWS[window];
  return now - (now % stepMs) - (buckets - 1) * stepMs;
}

/** It drops the buckets that have left the window by then. */
function bucketAt(history: History, window: Window, at: number): Bucket {
  const start = at - (at % WINDOWS[window].stepMs);
  const buckets = bucketsIn(history, window, at);
  const bucket = buckets.find(([each]) => each === start) ?? [start, 0, 0, 0, 0, 0, {}];
  if (!buckets.includes(bucket)) buckets.push(bucket);
  history[window] = buckets;
  return bucket;
}

function bucketsIn(history: History, window: Window, now: number): Bucket[] {
  const from = startOf(window, now);
  return (history[window] ?? []).filter(([start]) => start >= from);
}

const sum = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0);
const round = (value: number, digits: number): number => Number(value.toFixed(digits));
