import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";
import { onTestFinished, vi } from "vitest";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAWN = Date.parse("2027-03-01T00:00:00Z");

const { setImmediate: nextTurn, setTimeout: realSleep } = timers;

/** Puts every timer and clock of the process on simulated time, until the test ends. */
export function startClock() {
  const toFake = ["setTimeout", "clearTimeout", "setInterval", "clearInterval"];
  vi.useFakeTimers({ toFake: [...toFake, "Date", "performance"], now: DAWN });
  timers.setTimeout = sleep;
  syncBuiltinESMExports();
  onTestFinished(() => {
    timers.setTimeout = realSleep;
    syncBuiltinESMExports();
    vi.useRealTimers();
  });

  /** Goes from timer to timer. Time stands still while `isBusy`, for work on other threads. */
  return async function runUntil(time, isBusy) {
    let isOver = false;
    setTimeout(() => {
      isOver = true;
    }, time - Date.now());
    while (!isOver) {
      vi.advanceTimersToNextTimer();
      for (let turn = 0; turn < 3; turn++) await nextTurn();
      while (isBusy()) await nextTurn();
    }
  };
}

function sleep(ms, value, { signal } = {}) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve(value);
    }, ms);
    function abort() {
      clearTimeout(timer);
      reject(signal.reason);
    }
    signal?.addEventListener("abort", abort, { once: true });
  });
}
