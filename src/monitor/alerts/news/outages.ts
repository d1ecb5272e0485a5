/** An outage as one webhook knows it: only by the servers that pass its filter. */
import type { EventOf, LogEntry, Notice } from "../../../domain/event.ts";
import type { Outage } from "../../../domain/outage.ts";
import { clip, type Message } from "../message.ts";
import { type Batch, incidentOf } from "./batch.ts";
import { addToDigest, isForDigest } from "./digest.ts";
import type { Memory, ToldOutage } from "./memory.ts";
import { degradedAfter, endOf, startOf } from "./outage-messages.ts";
import { nameOf } from "./words.ts";

const SHOWN_LEFT_FAILING = 3;
/** How long none of the webhook's servers must fail, for an outage to be over while others do. */
const CALM_MS = 15_000;
/** For one that has come back, so that servers which come and go do not end it again and again. */
const CALM_AFTER_RELAPSE_MS = 3_600_000;

/** The first server to enter makes the news. Says whether this one adds to a message not yet sent. */
export function enterOutage(batch: Batch, event: EventOf<"HEALTH">, outage: Outage): boolean {
  const { memory, incidents } = batch;
  const { id, host } = outage;
  let told = memory.outages.get(id);
  const isHeld = told
    ? !told.isTold && event.isFirst
    : host !== undefined && isForDigest(batch, event);
  if (!told) {
    told = {
      host,
      start: memory.toldOver.has(id) ? event.at : outage.start,
      members: new Set(),
      failing: new Set(),
      degraded: new Map(),
      incident: isHeld ? addToDigest(batch, event) : incidentOf(event),
      isTold: false,
    };
    memory.outages.set(id, told);
  } else if (isHeld && memory.digest) addToDigest(batch, event);
  // Its own host was blamed before the network was.
  if (host === undefined && event.previous === "DOWN")
    for (const other of memory.outages.values()) other.members.delete(event.serverKey);
  const { members, start } = told;
  addFailing(told, event);
  if (isHeld) return false;

  if (!told.isTold) {
    told.isTold = true;
    told.incident = incidentOf(event);
    const write = (): Message => startOf({ ...outage, start }, members.size);
    batch.outages.push({ cursor: event.cursor, write });
    incidents.set(told.incident, write);
  }
  const isNews = incidents.has(told.incident);
  if (isNews) batch.size++;
  return isNews;
}

/** Takes a server out of the outages that wait for it. Says whether one had yet to tell it DEGRADED. */
export function leaveOutages({ outages }: Memory, { serverKey, at, cursor }: LogEntry): boolean {
  let wasUntold = false;
  for (const told of outages.values()) {
    if (told.degraded.delete(serverKey)) wasUntold = true;
    if (told.failing.delete(serverKey) && told.failing.size === 0) told.calm = { at, cursor };
  }
  return wasUntold;
}

/** The outage's end tells of all such servers at once. */
export function leaveDegraded({ degraded }: ToldOutage, event: EventOf<"HEALTH">): void {
  degraded.set(event.serverKey, degraded.size < SHOWN_LEFT_FAILING ? lineOf(event) : "");
}

/** From here on it is a DOWN server like any other, and shares an incident with the rest of them. */
export function stayDown({ memory }: Batch, notice: Notice & { notice: "STILL_DOWN" }): void {
  const told = memory.outages.get(notice.outageId);
  if (!told) return;
  addFailing(told, notice);
  told.stillDown ??= { incident: incidentOf(notice), count: 0, lines: [] };
  if (told.stillDown.count++ < SHOWN_LEFT_FAILING) told.stillDown.lines.push(lineOf(notice));
  const { incident } = told.isTold ? told.stillDown : told;
  const status = memory.servers.get(notice.serverKey)?.status;
  if (status !== "DOWN" && status !== "FLAPPING")
    memory.servers.set(notice.serverKey, { status: "DOWN", incident });
}

export function endOutage(batch: Batch, notice: Notice & { notice: "OUTAGE_ENDED" }): void {
  const told = batch.memory.outages.get(notice.outageId);
  batch.memory.outages.delete(notice.outageId);
  batch.memory.toldOver.delete(notice.outageId);
  if (told) tellEnd(batch, told, notice);
}

/** Ends the outages that go on only for servers which the webhook was not told of. */
export function endCalmOutages(batch: Batch, now: number): void {
  const { memory } = batch;
  for (const [id, told] of memory.outages) {
    if (!told.calm || now < overAt(memory, id)) continue;
    memory.outages.delete(id);
    if (told.isTold) memory.toldOver.add(id);
    tellEnd(batch, told, told.calm);
  }
}

/** When the outage will be told as over, unless one of the webhook's servers enters it first. */
export function overAt({ outages, toldOver }: Memory, id: number): number {
  const since = outages.get(id)?.calm?.at ?? Infinity;
  return since + (toldOver.has(id) ? CALM_AFTER_RELAPSE_MS : CALM_MS);
}

function addFailing(told: ToldOutage, { serverKey }: LogEntry): void {
  told.members.add(serverKey);
  told.failing.add(serverKey);
  told.calm = undefined;
}

function tellEnd(batch: Batch, told: ToldOutage, end: Pick<LogEntry, "at" | "cursor">): void {
  const incident = told.isTold ? `${told.incident}-degraded` : told.incident;
  for (const key of told.degraded.keys())
    batch.memory.servers.set(key, { status: "DEGRADED", incident });
  if (!told.isTold) return;
  const write = (): Message => endOf(told, end.at);
  batch.outages.push({ cursor: end.cursor, write });
  if (told.stillDown) batch.incidents.set(told.stillDown.incident, write);
  if (told.degraded.size > 0) batch.incidents.set(incident, () => degradedAfter(told, end.at));
  batch.size++;
}

function lineOf(entry: LogEntry & { reason: string }): string {
  return clip(`${nameOf(entry)}: ${entry.reason}`, 400);
}
