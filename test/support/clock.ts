import { vi } from "vitest";

/** Sets the wall clock forward for the rest of the test, in place of a wait. Timers keep real time. */
export function skipAhead(ms) {
  const now = vi.isMockFunction(Date.now) ? Date.now.getMockImplementation() : Date.now;
  return vi.spyOn(Date, "now").mockImplementation(() => now() + ms);
}
