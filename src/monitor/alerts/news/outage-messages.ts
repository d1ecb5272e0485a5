import type { Outage } from "../../../domain/outage.ts";
import type { Message } from "../message.ts";
import type { ToldOutage } from "./memory.ts";
import { fleetPage } from "./pages.ts";
import { counted, durationOf, serversAre, timeOf } from "./words.ts";

export function startOf({ host, cause, start, isTotal }: Outage, count: number): Message {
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

export function endOf(told: ToldOutage, end: number): Message {
  const { host, start, members, degraded, stillDown } = told;
  const page = fleetPage("search", host);
  if (members.size === 0) {
    const title = `The outage of ${host} was probably a fault of capgraph's own network.`;
    return { severity: "info", title, lines: [], host, page };
  }
  const left = [
    stillDown && `${serversAre(stillDown.count)} still DOWN for another reason`,
    degraded.size > 0 && `${serversAre(degraded.size)} DEGRADED`,
  ].filter(Boolean);
  const but = left.length > 0 ? `, but ${left.join(" and ")}` : "";
  return {
    severity: stillDown ? "error" : degraded.size > 0 ? "warning" : "info",
    title: `The outage of ${host ?? "capgraph's own network"} is over${but}.`,
    lines: [
      `It lasted ${durationOf(end - start)} and affected ${counted(members.size, "server")}.`,
      ...(stillDown?.lines ?? []),
      ...[...degraded.values()].filter(Boolean),
    ],
    host,
    page,
  };
}

/** For a pager, where the servers that are still DOWN have an incident of their own. */
export function degradedAfter(told: ToldOutage, end: number): Message {
  return endOf({ ...told, stillDown: undefined }, end);
}
