import type { HealthStatus } from "../generated/graphql.ts";
import type { Tone } from "../terminal/screen.ts";

export const HEALTH_TONES: Record<HealthStatus, Tone> = {
  UP: "green",
  DEGRADED: "yellow",
  DOWN: "red",
  PAUSED: "dim",
  UNKNOWN: "dim",
};
