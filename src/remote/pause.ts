import type { Incoming } from "./round-trip.ts";

const MAX_PAUSE_MS = 10 * 60_000;

/** How long a 429 or a 503 asks to be left alone, within reason. 0 if it does not. */
export function requestedPauseMs({ status, header }: Incoming): number {
  if (status !== 429 && status !== 503) return 0;
  return Math.ceil(Math.min(Math.max(0, statedMs(header)), MAX_PAUSE_MS));
}

function statedMs(header: Incoming["header"]): number {
  const milliseconds = Number(header("x-ms-retry-after-ms"));
  if (milliseconds > 0) return milliseconds;
  const retryAfter = header("retry-after") ?? "";
  if (!Number.isNaN(Number(retryAfter))) return Number(retryAfter) * 1000;
  // A date is by the server's clock, which may not agree with ours.
  return parseHttpDate(retryAfter) - (parseHttpDate(header("date") ?? "") || Date.now()) || 0;
}

/** The asctime form ends in its year and names no zone, but is in GMT like the others. */
function parseHttpDate(text: string): number {
  return Date.parse(text.replace(/:\d\d \d{4}$/, "$& GMT"));
}
