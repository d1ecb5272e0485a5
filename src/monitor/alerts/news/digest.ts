/** The first sweep of a directory finds thousands of dead servers. Most are told as a count. */
import type { EventOf } from "../../../domain/event.ts";
import { clip, type Message, SHOWN } from "../message.ts";
import { type Batch, incidentOf } from "./batch.ts";
import type { Digest } from "./memory.ts";
import { fleetPage } from "./pages.ts";
import { counted, hostOf, serversAre } from "./words.ts";

/** How many servers or outages of a sweep are told as any other. */
const TOLD_SINGLY = 5;
/** A sweep is over when it has found nothing for this long. */
const SWEEP_GAP_MS = 3_600_000;
const DIGEST_MINUTES = 10;
const MAX_HOSTS = 200;
const LONGEST_REASON = 200;

/** Counts a new failure towards the sweep, if it is part of one, and says whether to hold it back. */
export function isForDigest({ memory }: Batch, { isFirst, at }: EventOf<"HEALTH">): boolean {
  if (!isFirst) return false;
  if (!memory.sweep || at - memory.sweep.lastAt > SWEEP_GAP_MS)
    memory.sweep = { count: 0, lastAt: at, digestAt: 0 };
  memory.sweep.lastAt = at;
  return ++memory.sweep.count > TOLD_SINGLY;
}

/** Gives the incident that the server is now part of. */
export function addToDigest(batch: Batch, event: EventOf<"HEALTH">): string {
  const { memory } = batch;
  const dueAt = (memory.sweep?.digestAt ?? 0) + DIGEST_MINUTES * 60_000;
  memory.digest ??= { incident: incidentOf(event), dueAt, count: 0, hosts: [] };
  const { digest } = memory;
  digest.count++;
  const host = hostOf(event) ?? event.serverId;
  const known = digest.hosts.find((each) => each.host === host);
  if (known) known.count++;
  else if (digest.hosts.length < MAX_HOSTS)
    digest.hosts.push({ host, count: 1, reason: clip(event.reason, LONGEST_REASON) });
  if (digest.dueAt <= event.at) batch.size++;
  return digest.incident;
}

/** Takes the digest out of the memory, if its time has come. */
export function dueDigest({ memory, incidents }: Batch, now: number): Message | undefined {
  const { digest, sweep } = memory;
  if (!digest || now < digest.dueAt) return undefined;
  memory.digest = undefined;
  if (sweep) sweep.digestAt = now;
  const message = messageOf(digest);
  incidents.set(digest.incident, () => message);
  return message;
}

function messageOf({ count, hosts }: Digest): Message {
  const largest = hosts.sort((a, b) => b.count - a.count).slice(0, SHOWN);
  const lines = largest.map(
    ({ host, count, reason }) => `${host} has ${counted(count, "such server")}. ${reason}`,
  );
  const rest = largest.reduce((left, each) => left - each.count, count);
  if (rest > 0) lines.push(`${serversAre(rest)} on other hosts.`);
  return {
    severity: "warning",
    title: `${counted(count, "more server")} failed the first checks after being added.`,
    lines,
    note: `While there are many of these, they are summed up every ${DIGEST_MINUTES} minutes.`,
    page: fleetPage("health", "DOWN"),
  };
}
