import { linesOf, oneLine } from "./message.ts";
import { LINK_TEXT, type Provider } from "./provider.ts";

/** The Events API v2. It takes about 120 events a minute for a key, and asks for 30 s after a 429. */
export const pagerduty: Provider = {
  hasIncidents: true,
  gapMs: 500,
  backOffMs: 30_000,
  defaultUrl: "https://events.pagerduty.com/v2/enqueue",
  bodyOf({ message, incident }, { webhook, link, routingKey }) {
    if (!incident) return undefined;
    const keys = { routing_key: routingKey, dedup_key: `capgraph/${webhook}/${incident}` };
    if (!message) return { ...keys, event_action: "resolve" };
    const [summary, ...lines] = linesOf({ ...message, note: undefined });
    return {
      ...keys,
      event_action: "trigger",
      payload: {
        summary,
        source: oneLine(message.host || "capgraph"),
        severity: message.severity,
        custom_details: { details: lines.join("\n") },
      },
      client: "capgraph",
      links: link ? [{ href: link, text: LINK_TEXT }] : [],
    };
  },
};
