import { useEffect } from "react";

const POLL_MS = 15_000;

/** Calls `refresh` now and then while the page is in sight, for what changes without an event. */
export function usePolling(refresh: () => void, isOn = true): void {
  useEffect(() => {
    if (!isOn) return;
    const timer = setInterval(() => document.hidden || refresh(), POLL_MS);
    return () => clearInterval(timer);
  }, [isOn, refresh]);
}
