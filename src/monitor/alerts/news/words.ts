import { hostOfBaseUrl } from "../../../domain/base-url.ts";
import type { LogEntry } from "../../../domain/event.ts";
import { idFromUrl, nameFromUrl } from "../../../domain/ids.ts";
import { clip, SHOWN } from "../message.ts";
import { serverOf } from "../payload.ts";

const LONGEST_NAME = 80;
const LONGEST_ITEM = 70;

export function nameOf(entry: LogEntry): string {
  const { id, name = id, baseUrl } = serverOf(entry);
  if (name === id) return id;
  if (!baseUrl || name !== nameFromUrl(baseUrl) || id !== idFromUrl(baseUrl, () => false))
    return `${clip(name, LONGEST_NAME)} (${id})`;
  // Both come from the URL. Only the id tells apart those that differ in a query, or past the cut.
  return baseUrl.includes("?") || name.length > LONGEST_NAME ? id : name;
}

export function hostOf(entry: LogEntry): string | undefined {
  const { baseUrl } = serverOf(entry);
  return baseUrl && hostOfBaseUrl(baseUrl);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** As in "1 server is" and "2 servers are". */
export function serversAre(count: number): string {
  return `${counted(count, "server")} ${count === 1 ? "is" : "are"}`;
}

/** The first few, of `total`. */
export function listed(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, SHOWN).map((item) => clip(item, LONGEST_ITEM));
  const more = total - shown.length;
  return `${shown.join(", ")}${more > 0 ? ` and ${more.toLocaleString("en-US")} more` : ""}`;
}

export function timeOf(at: number): string {
  return `${new Date(at).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

export function durationOf(ms: number): string {
  const minutes = Math.round(ms / 60_000);
  if (minutes < 1) return "less than a minute";
  if (minutes < 120) return counted(minutes, "minute");
  const hours = Math.round(minutes / 60);
  return hours < 48 ? counted(hours, "hour") : counted(Math.round(hours / 24), "day");
}
