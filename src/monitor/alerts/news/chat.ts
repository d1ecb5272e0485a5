import { type Message, SHOWN, type Story } from "../message.ts";
import { ACTIVITY_PAGE } from "./pages.ts";
import { counted } from "./words.ts";

/** Each outage and each wave is a message of its own, unless a gathering has very many. */
export function chatMessages(stories: Record<"outages" | "waves" | "servers", Story[]>): Message[] {
  return [...packOutages(stories.outages), ...packWaves(stories.waves), ...stories.servers]
    .sort((a, b) => a.cursor - b.cursor)
    .map((story) => story.write());
}

/** None is left out. */
function packOutages(stories: Story[]): Story[] {
  if (stories.length <= SHOWN) return stories;
  return stories.flatMap(({ cursor }, at) => {
    if (at % SHOWN > 0) return [];
    const messages = stories.slice(at, at + SHOWN).map((story) => story.write());
    return { cursor, write: () => packed("Several outages have begun or ended.", messages) };
  });
}

function packWaves(stories: Story[]): Story[] {
  const [first] = stories;
  if (!first || stories.length <= SHOWN) return stories;
  const breakingFirst = stories
    .map((story) => story.write())
    .sort((a, b) => Number(a.severity === "info") - Number(b.severity === "info"));
  const title = `Servers made ${counted(stories.length, "different change")} to their statements.`;
  return [{ cursor: first.cursor, write: () => packed(title, breakingFirst) }];
}

function packed(title: string, messages: readonly Message[]): Message {
  const lines = messages.slice(0, SHOWN).map(({ title, lines }) => `${title} ${lines[0] ?? ""}`);
  if (messages.length > SHOWN) lines.push(`and ${messages.length - SHOWN} more`);
  const severity = messages.find((each) => each.severity !== "info")?.severity ?? "info";
  return { severity, title, lines, page: ACTIVITY_PAGE };
}
