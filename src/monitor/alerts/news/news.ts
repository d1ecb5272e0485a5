import type { FleetEvent, LogEntry } from "../../../domain/event.ts";
import type { Alert } from "../message.ts";
import type { Lookups } from "../payload.ts";
import type { Batch } from "./batch.ts";
import { chatMessages } from "./chat.ts";
import { dueDigest } from "./digest.ts";
import { type Memory, openIncidents, trim } from "./memory.ts";
import { endOutage, enterOutage, stayDown } from "./outages.ts";
import { createServerNews } from "./servers.ts";
import { createSummary } from "./summary.ts";
import { createWaveNews, type WaveParts } from "./waves.ts";

/** Decides what people are told of a stretch of the log, and notes that in the memory. */
export interface News {
  /** Grows with each entry that adds to the news. */
  readonly size: number;
  /** Grows with each server of an outage that takes in a whole host at once. */
  readonly outageSize: number;
  /** Every entry is given, since what was told must be closed even if the filter leaves that out. */
  add(entry: LogEntry, passes: boolean): Promise<void>;
  /** The same news in the two forms that providers take. */
  finish(now: number): Record<"messages" | "incidents", Alert[]>;
}

export function gatherNews(memory: Memory, parts: Lookups & WaveParts): News {
  const summary = createSummary();
  const batch: Batch = { memory, outages: [], summary, incidents: new Map(), size: 0 };
  const servers = createServerNews(batch);
  const waves = createWaveNews(batch, parts);
  const wereOpen = openIncidents(memory);
  let outageSize = 0;

  async function addHealth(event: FleetEvent & { kind: "HEALTH" }, passes: boolean): Promise<void> {
    const { serverKey, current } = event;
    const told = memory.servers.get(serverKey);
    if (!passes && !told) return;
    const outage = await parts.outageOf(event.outageId);
    if (!outage) return servers.change(event);
    if (current === "DOWN" || current === "UNKNOWN") {
      if (passes && enterOutage(batch, event, outage) && outage.isTotal) outageSize++;
      // The outage speaks for it from here on.
      if (told?.status !== "FLAPPING" || current === "UNKNOWN") memory.servers.delete(serverKey);
      return;
    }
    if (passes) memory.outages.get(outage.id)?.members.add(serverKey);
    if (told) servers.change(event);
  }

  return {
    get size() {
      return batch.size;
    },
    get outageSize() {
      return outageSize;
    },
    async add(entry, passes) {
      if (entry.kind === "HEALTH") await addHealth(entry, passes);
      else if (entry.kind === "CAPABILITIES") {
        if (passes) await waves.add(entry);
      } else if (entry.kind === "REGISTRY") {
        if (entry.change === "REMOVED") memory.servers.delete(entry.serverKey);
        if (passes) servers.register(entry);
      } else if (entry.notice === "STEADY") servers.settle(entry);
      else if (entry.notice === "OUTAGE_ENDED") endOutage(batch, entry);
      else if (passes) stayDown(batch, entry);
    },
    finish(now) {
      const { outages } = batch;
      const messages = chatMessages({
        outages,
        waves: waves.stories(),
        servers: summary.stories(),
      });
      const digest = dueDigest(batch, now);
      if (digest) messages.push(digest);
      trim(memory, now);
      // What began and ended within the stretch wakes nobody.
      const open = openIncidents(memory);
      const begun = [...batch.incidents].filter(([incident]) => open.has(incident));
      const ended = [...wereOpen].filter((incident) => !open.has(incident));
      return {
        messages: messages.map((message) => ({ message })),
        incidents: [
          ...begun.map(([incident, write]) => ({ incident, message: write() })),
          ...ended.map((incident) => ({ incident })),
        ],
      };
    },
  };
}
