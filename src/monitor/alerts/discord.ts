import { clip, inert, linesOf, type Severity } from "./message.ts";
import type { Provider } from "./provider.ts";

const LONGEST_TITLE = 256;
const LONGEST_DESCRIPTION = 4096;

const COLORS: Record<Severity, number> = {
  critical: 0xc62828,
  error: 0xc62828,
  warning: 0xf9a825,
  info: 0x607d8b,
};

/** A channel's webhook. The message is one embed, whose title is the link. */
export const discord: Provider = {
  gapMs: 500,
  // Without it, Discord reports success for a message that it has not saved.
  query: { wait: "true" },
  bodyOf({ message }, { link }) {
    if (!message) return undefined;
    const [title, ...lines] = linesOf(message);
    const embed = {
      title: clip(escaped(title), LONGEST_TITLE),
      description: clip(lines.map(escaped).join("\n"), LONGEST_DESCRIPTION) || undefined,
      url: link && isAccepted(link) ? link : undefined,
      color: COLORS[message.severity],
    };
    return { embeds: [embed], allowed_mentions: { parse: [] } };
  },
};

/** Discord refuses the whole message for a link whose host has no dot, such as `localhost`. */
function isAccepted(link: string): boolean {
  return /\.[^.]/.test(new URL(link).hostname);
}

/** Headings, quotations and lists are markup only at the start of a line. */
function escaped(line: string): string {
  return inert(line).replace(/[\\*_~`|[\]<]|^[#>-]|(?<=^\d+)\.(?= )/g, "\\$&");
}
