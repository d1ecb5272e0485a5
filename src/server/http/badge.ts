import type { View } from "../../fleet/state/view.ts";
import type { Health } from "../../monitor/health/health.ts";
import { Refusal } from "../access/refusal.ts";
import { type Route, readOnly, sendRefusal } from "./router.ts";

/** A colour, a sign and a word, as in the console. White on each has a contrast above 4.5. */
const LOOKS = {
  UP: ["#1a7f37", "● Up"],
  STALE: ["#656d76", "○ Up, stale"],
  DEGRADED: ["#9a6700", "▲ Degraded"],
  DOWN: ["#cf222e", "■ Down"],
  PAUSED: ["#656d76", "‖ Paused"],
  UNKNOWN: ["#656d76", "? Unknown"],
} as const;

/** Text is fitted to this, since the reader's font is not known. */
const LETTER_WIDTH = 6.6;
const PADDING = 6;

const NO_SERVER = new Refusal(
  "NOT_FOUND",
  "No server has that id. A badge is at /badge/ID.svg, with the id of a registered server.",
);

export function badgeRoute(view: View, health: Pick<Health, "isStale">): Route {
  return readOnly({
    path: "/badge/*",
    scope: "read",
    handle({ url = "" }, response) {
      const server = view.byId.get(idIn(url));
      if (!server) return sendRefusal(response, NO_SERVER);
      const { status: current } = server.state.health;
      const [colour, status] =
        LOOKS[current === "UP" && health.isStale(server, Date.now()) ? "STALE" : current];
      response
        .writeHead(200, {
          "content-type": "image/svg+xml; charset=utf-8",
          "cache-control": "no-cache",
          "content-security-policy": "default-src 'none'",
          "x-content-type-options": "nosniff",
        })
        .end(badgeOf(server.registration.id, status, colour));
    },
  });
}

/** Empty if the path names none. */
function idIn(url: string): string {
  try {
    return decodeURIComponent(/^\/badge\/([^?]+)\.svg(?:\?|$)/.exec(url)?.[1] ?? "");
  } catch {
    return "";
  }
}

function badgeOf(id: string, status: string, colour: string): string {
  const middle = widthOf(id);
  const title = escaped(`${id}: ${status}`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${middle + widthOf(status)}" height="20" role="img" aria-label="${title}" font-family="monospace" font-size="11">
<title>${title}</title>
${field(0, id, "#424a53")}
${field(middle, status, colour)}
</svg>
`;
}

function field(x: number, text: string, colour: string): string {
  const width = widthOf(text);
  return `<rect x="${x}" width="${width}" height="20" fill="${colour}"/><text x="${x + PADDING}" y="14" textLength="${width - 2 * PADDING}" fill="#fff">${escaped(text)}</text>`;
}

function widthOf(text: string): number {
  return Math.ceil(text.length * LETTER_WIDTH) + 2 * PADDING;
}

function escaped(text: string): string {
  return text.replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
