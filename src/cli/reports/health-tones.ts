import type { HealthStatus } from "../generated/graphql.ts";
import type { Tone } from "../terminal/screen.ts";

const HEALTH_TONES: Record<HealthStatus, Tone> = {
  UP: "green",
  DEGRADED: "yellow",
  DOWN: "red",
  PAUSED: "dim",
  UNKNOWN: "dim",
};

/** A status, with the doubts that hang over it. A stale UP is not green. */
export function statusText(
  status: HealthStatus,
  { stale = false, flapping = false } = {},
): { text: string; tone: Tone } {
  const doubts = [stale && "stale", flapping && "flapping"].filter(Boolean).join(", ");
  return {
    text: doubts ? `${status} (${doubts})` : status,
    tone: stale && status === "UP" ? "dim" : HEALTH_TONES[status],
  };
}
