import { expect, test } from "vitest";
import {
  addSample,
  latencyPercentile,
  meetsSla,
  timeline,
  uptimePercent,
} from "../../../src/monitor/health/history.ts";

const START = Date.parse("2027-01-01T00:00:00Z");
const MINUTE = 60_000;

/** One sample a minute; `latencyOf` gives undefined for a failure. */
function record(minutes, latencyOf, history = {}, from = 0) {
  for (let minute = from; minute < from + minutes; minute++) {
    const latencyMs = latencyOf(minute);
    const failed = latencyMs === undefined;
    addSample(history, {
      at: START + minute * MINUTE,
      spanMs: MINUTE,
      latencyMs,
      failed,
      up: !failed,
    });
  }
  return history;
}

test("each window counts its own stretch of time", () => {
  const history = record(120, (minute) => (minute < 30 ? undefined : 100));
  const now = START + 119 * MINUTE;
  expect(["HOUR", "DAY", "MONTH"].map((window) => uptimePercent(history, window, now))).toEqual([
    100, 75, 75,
  ]);
  expect(uptimePercent(history, "HOUR", now + 61 * MINUTE)).toBeUndefined();
  expect(timeline(history, "DAY", now).slice(-3)).toEqual([
    { start: START - 60 * MINUTE, checks: 0, failures: 0 },
    { start: START, checks: 60, failures: 30, meanLatencyMs: 100 },
    { start: START + 60 * MINUTE, checks: 60, failures: 0, meanLatencyMs: 100 },
  ]);
});

test("uptime goes by time, so checks that back off do not flatter it", () => {
  const history = record(4, () => 100);
  addSample(history, { at: START + 8 * MINUTE, spanMs: 4 * MINUTE, failed: true, up: false });
  expect(uptimePercent(history, "DAY", START + 8 * MINUTE)).toBe(50);
});

test.each([
  [0, 1],
  [50, 500],
  [95, 950],
  [100, 1000],
])("percentile %d of 1 to 1000 ms is within 2.5%% of %d", (percentile, exact) => {
  const found = latencyPercentile(
    record(1000, (minute) => minute + 1),
    "DAY",
    percentile,
    START + 999 * MINUTE,
  );
  expect(Math.abs(found / exact - 1)).toBeLessThanOrEqual(0.025);
});

test.each([
  [undefined, undefined],
  [{ supportLevel: "24x7" }, undefined],
  [{ uptimePercent: 99, maxResponseMs: 200 }, true],
  [{ uptimePercent: 99.5 }, false],
  [{ uptimePercent: 99, maxResponseMs: 50 }, false],
])("99%% up at 100 ms, against %j, is %s", (sla, expected) => {
  const history = record(100, (minute) => (minute === 3 ? undefined : 100));
  expect(meetsSla(history, "MONTH", sla, START + 99 * MINUTE)).toBe(expected);
});

test("the roll-ups are no larger after 60 days than after 30", () => {
  const month = 30 * 24 * 60;
  const latencyOf = (minute) => 80 + (minute % 5) * 20;
  const history = record(month, latencyOf);
  const size = JSON.stringify(history).length;
  expect(JSON.stringify(record(month, latencyOf, history, month))).toHaveLength(size);
});
