import type { FleetEvent, Notice } from "../../../domain/event.ts";
import type { Outage } from "../../../domain/outage.ts";
import { clip, type Message } from "../message.ts";
import { type Batch, incidentOf } from "./batch.ts";
import { addToDigest, isForDigest } from "./digest.ts";
import type { ToldOutage } from "./memory.ts";
import { fleetPage } from "./pages.ts";
import { counted, durationOf, nameOf, serversAre, timeOf } from "./words.ts";

const SHOWN_STILL_DOWN = 3;

/** The first server to enter makes the news. Says whether this one adds to a message not yet sent. */
export function enterOutage(
  batch: Batch,
  event: FleetEvent & { kind: "HEALTH" },
  outage: Outage,
): boolean {
  const { memory, incidents } = batch;
  const { id, host, start } = outage;
  let told = memory.outages.get(id);
  const isHeld = told
    ? !told.isTold && event.previous === "UNKNOWN"
    : host !== undefined && isForDigest(batch, event);
  if (!told) {
    const incident = isHeld ? addToDigest(batch, event) : incidentOf(event);
    told = { host, start, members: new Set(), incident, isTold: false };
    memory.outages.set(id, told);
  } else if (isHeld && memory.digest) addToDigest(batch, event);
  // Its own host was blamed before the network was.
  if (host === undefined && event.previous === "DOWN")
    for (const other of memory.outages.values()) other.members.delete(event.serverKey);
  const { members } = told;
  members.add(event.serverKey);
  if (isHeld) return false;

  if (!told.isTold) {
    told.isTold = true;
    told.incident = incidentOf(event);
    const write = (): Message => startOf(outage, members.size);
    batch.outages.push({ cursor: event.cursor, write });
    incidents.set(told.incident, write);
  }
  const isNews = incidents.has(told.incident);
  if (isNews) batch.size++;
  return isNews;
}

/** From here on it is a DOWN server like any other, and shares an incident with the rest of them. */
export function stayDown({ memory }: Batch, notice: Notice & { notice: "STILL_DOWN" }): void {
  const told = memory.outages.get(notice.outageId);
  if (!told) return;
  told.members.add(notice.serverKey);
  told.stillDown ??= { incident: incidentOf(notice), count: 0, lines: [] };
  if (told.stillDown.count++ < SHOWN_STILL_DOWN)
    told.stillDown.lines.push(clip(`${nameOf(notice)}: ${notice.reason}`, 400));
  const { incident } = told.isTold ? told.stillDown : told;
  if (!memory.servers.has(notice.serverKey))
    memory.servers.set(notice.serverKey, { status: "DOWN", incident });
}

export function endOutage(batch: Batch, notice: Notice & { notice: "OUTAGE_ENDED" }): void {
  const told = batch.memory.outages.get(notice.outageId);
  batch.memory.outages.delete(notice.outageId);
  if (!told?.isTold) return;
  const write = (): Message => endOf(told, notice.at);
  batch.outages.push({ cursor: notice.cursor, write });
  if (told.stillDown) batch.incidents.set(told.stillDown.incident, write);
  batch.size++;
}

function startOf({ host, cause, start, isTotal }: Outage, count: number): Message {
  const lines = [cause, `It began at ${timeOf(start)}.`];
  if (!isTotal) lines.push("More servers may join it as they are checked.");
  return {
    severity: "critical",
    title: host
      ? `${host} has an outage: ${serversAre(count)} DOWN${isTotal ? "" : " so far"}.`
      : `capgraph's own network seems to have an outage: the health of ${counted(count, "server")} is unknown.`,
    lines,
    note: "You will get one more message, when it ends.",
    host,
    page: host ? fleetPage("search", host) : fleetPage("health", "UNKNOWN"),
  };
}

function endOf({ host, start, members, stillDown }: ToldOutage, end: number): Message {
  const page = fleetPage("search", host);
  if (members.size === 0) {
    const title = `The outage of ${host} was probably a fault of capgraph's own network.`;
    return { severity: "info", title, lines: [], host, page };
  }
  const but = stillDown ? `, but ${serversAre(stillDown.count)} still DOWN for another reason` : "";
  return {
    severity: stillDown ? "error" : "info",
    title: `The outage of ${host ?? "capgraph's own network"} is over${but}.`,
    lines: [
      `It lasted ${durationOf(end - start)} and affected ${counted(members.size, "server")}.`,
      ...(stillDown?.lines ?? []),
    ],
    host,
    page,
  };
}
