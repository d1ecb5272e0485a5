import { inert, linesOf } from "./message.ts";
import { LINK_TEXT, type Provider } from "./provider.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** An incoming webhook. Plain text, so that chats which imitate Slack show the same. */
export const slack: Provider = {
  gapMs: 1000,
  bodyOf({ message }, { link }) {
    if (!message) return undefined;
    const lines = linesOf(message).map(inert);
    if (link) lines.push(`${LINK_TEXT}: ${link}`);
    const text = lines.join("\n").replace(/[&<>]/g, (sign) => ENTITIES[sign] ?? sign);
    return { text, mrkdwn: false, unfurl_links: false, unfurl_media: false };
  },
};
