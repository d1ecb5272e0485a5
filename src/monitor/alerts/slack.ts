import type { FleetEvent } from "../../domain/event.ts";
import { type ChangesOf, serverOf } from "./payload.ts";

/** One chat message for any number of events. It keeps only those that it will show. */
export interface ChatMessage {
  readonly last: FleetEvent | undefined;
  add(event: FleetEvent): void;
  payload(changesOf: ChangesOf): Promise<object>;
}

const SHOWN_EVENTS = 5;
const SHOWN_CAPABILITIES = 5;
const LONGEST_TEXT = 200;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export function createChatMessage(): ChatMessage {
  const counts = new Map<string, number>();
  // Bad news is shown first, so that an import cannot hide an outage.
  const urgent: FleetEvent[] = [];
  const others: FleetEvent[] = [];
  let total = 0;
  let last: FleetEvent | undefined;

  return {
    get last() {
      return last;
    },
    add(event) {
      last = event;
      total++;
      counts.set(labelOf(event), (counts.get(labelOf(event)) ?? 0) + 1);
      const kept = isUrgent(event) ? urgent : others;
      if (kept.length < SHOWN_EVENTS) kept.push(event);
    },
    async payload(changesOf) {
      const shown = [...urgent, ...others]
        .slice(0, SHOWN_EVENTS)
        .sort((a, b) => a.cursor - b.cursor);
      const lines = await Promise.all(shown.map((event) => lineOf(event, changesOf)));
      const tally = [...counts].map(([label, count]) => `${count} ${label}`).join(", ");
      if (total > 1) lines.unshift(`${total} events: ${tally}`);
      if (total > shown.length) lines.push(`and ${total - shown.length} more`);
      return { text: lines.join("\n"), mrkdwn: false, unfurl_links: false, unfurl_media: false };
    },
  };
}

function isUrgent(event: FleetEvent): boolean {
  if (event.kind === "HEALTH") return event.current === "DOWN" || event.current === "DEGRADED";
  return event.kind === "CAPABILITIES" && event.breaking;
}

function labelOf(event: FleetEvent): string {
  if (event.kind === "HEALTH") return event.current;
  if (event.kind === "CAPABILITIES") return event.breaking ? "changed (breaking)" : "changed";
  return { ADDED: "registered", REMOVED: "removed", CHANGED: "edited" }[event.change];
}

async function lineOf(event: FleetEvent, changesOf: ChangesOf): Promise<string> {
  const { id, name = id } = serverOf(event);
  const server = name === id ? plain(id) : `${plain(name)} (${plain(id)})`;
  if (event.kind === "HEALTH")
    return `${server} is ${event.current}, was ${event.previous}. ${plain(event.reason)}`;
  if (event.kind === "REGISTRY") return `${server} was ${labelOf(event)}.`;
  const { added, removed } = await changesOf(event);
  return `${server} ${labelOf(event)}.${listed("Removed", removed)}${listed("Added", added)}`;
}

function listed(title: string, capabilities: readonly string[]): string {
  if (capabilities.length === 0) return "";
  const more = capabilities.length - SHOWN_CAPABILITIES;
  return ` ${title}: ${capabilities.slice(0, SHOWN_CAPABILITIES).map(plain).join(", ")}${more > 0 ? ` and ${more} more` : ""}.`;
}

/** One line with no link or mention. Chats that imitate Slack read a bare @name and [text](url) too. */
function plain(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, " ")];
  const cut =
    characters.slice(0, LONGEST_TEXT).join("") + (characters.length > LONGEST_TEXT ? "…" : "");
  return cut.replace(/[&<>]/g, (sign) => ENTITIES[sign] ?? sign).replace(/@|\](?=\()/g, "$&\u200b");
}
