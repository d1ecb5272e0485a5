import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NEW_STATE } from "../../../src/domain/server.ts";
import { pauseOf } from "../../../src/monitor/health/maintenance.ts";
import { observeCheck, observeOutcome } from "../../../src/monitor/health/observations.ts";
import { afterObservation, afterTime } from "../../../src/monitor/health/state-machine.ts";
import { nextCheckAt } from "../../../src/monitor/health/timing.ts";

const RULES = {
  path: "/metadata",
  intervalSeconds: 60,
  timeoutSeconds: 10,
  failureThreshold: 3,
  recoveryThreshold: 2,
  paused: false,
  maxResponseMs: 500,
  isChecked: true,
  settleSeconds: 60,
};
const failing = (code, httpStatus, more) => (at) =>
  observeCheck({ at, error: { code, httpStatus, message: code, ...more?.(at) } });

/**
 * Checks: `.` good, `s` slow, `c` an hour old from a cache, `x` failed, `u` 401, `r` 429, and a 503
 * that asks for a pause, `b` of 30 seconds and `l` of 10 minutes. Reports: `+` good, `!` 503, `4` 404.
 */
const INPUTS = {
  ".": (at) => observeCheck({ at, latencyMs: 100 }),
  s: (at) => observeCheck({ at, latencyMs: 900 }),
  c: (at) => observeCheck({ at, latencyMs: 5, ageSeconds: 3600 }),
  b: failing("HTTP_STATUS", 503, (at) => ({ retryAt: at + 30_000 })),
  l: failing("HTTP_STATUS", 503, (at) => ({ retryAt: at + 600_000 })),
  x: failing("NOT_A_STATEMENT", 200),
  u: failing("UNAUTHORIZED", 401),
  r: failing("RATE_LIMITED", 429),
  "+": (at) => observeOutcome({ success: true }, at),
  "!": (at) => observeOutcome({ success: false, httpStatus: 503 }, at),
  4: (at) => observeOutcome({ success: false, httpStatus: 404 }, at),
};

/** Each input takes a second of a fake clock. `w` waits 10 minutes, `p` pauses and `g` goes on. */
function play(inputs, rules = RULES) {
  let state = NEW_STATE.health;
  let now = 1_000_000;
  let pause;
  return [...inputs].map((input) => {
    now += input === "w" ? 600_000 : 1000;
    if (input === "p" || input === "g") pause = input === "p" ? "Paused." : undefined;
    const timed = afterTime(state, now, pause, rules);
    const observation = INPUTS[input]?.(now);
    const step = observation ? afterObservation(timed.state, observation, rules) : timed;
    const before = state;
    state = step.state;
    return { ...step, before, now };
  });
}

const LETTERS = { UNKNOWN: "?", UP: "U", DEGRADED: "G", PAUSED: "P", DOWN: "D" };
/** `h` is DOWN with the circuit half open. */
const spell = (steps) =>
  steps.map(({ state }) => (state.circuit === "HALF_OPEN" ? "h" : LETTERS[state.status])).join("");

test.each([
  ["the first success", ".", "U"],
  ["a first success that is slow", "s", "U"],
  ["never answering", "xxx", "??D"],
  ["lone failures", ".x.xx.x", "UUUUUUU"],
  ["a fall and a recovery", ".xxx..", "UUUDhU"],
  ["a relapse while half open", "xxx.x..", "??DhDhU"],
  ["refusals", ".uru..", "UUUGGU"],
  ["refusals from the start", "uuu", "??G"],
  ["refusals that are not in a row", ".uu.uu", "UUUUUU"],
  ["slowness", ".sss.s..", "UUUGGGGU"],
  ["a fall while degraded", "uuuxxx", "??GGGD"],
  ["coming back only to refuse", "xxxuuu", "??DhhG"],
  ["a pause", ".xxpxxgx.", "UUUPPP??U"],
  ["a pause while down", "xxxpg..", "??DPDhU"],
  ["a pause while degraded", "uuupgu..", "??GPGGGU"],
  ["refusals and failures in turn", ".uxuxux..", "UUUGGGGGU"],
  ["slowness and failures in turn", ".xsx", "UUUG"],
  ["refusals and failures in turn, while down", "xxxuxux", "??DhDhD"],
  ["a brief pause that the server asks for", ".b.", "UUU"],
  ["a long pause that the server asks for", ".l", "UD"],
  ["a cache's copy from before the fall", ".xxxccc", "UUUDDDD"],
  ["a cache's copy amid failures", ".xxcx", "UUUUD"],
  ["a cache's copy from after the fall", "xxxwwwwwwcc", "??DDDDDDDhU"],
  ["reports and checks in one streak", ".x!x", "UUUD"],
  ["reported failures between good checks", ".!.!.!..", "UUUUUDDD"],
  ["the cool-down", ".!!!.w..", "UUUDDhhU"],
  ["a lone report after recovery", "!!!w..!", "??DhhUU"],
  ["a reported failure while half open", "!!!w.!.", "??DhhDD"],
  ["a cool-down that ends while checks fail", "!!!xw.", "??DDDh"],
  ["reported successes", "!!!++", "??DhU"],
  ["a reported success amid failures", ".!!+!!", "UUUUUU"],
  ["reported failures far apart", ".!.w!.w!", "UUUUUUUU"],
  ["a client's own mistakes", ".4444", "UUUUU"],
])("%s: %s gives %s", (_name, inputs, expected) => {
  expect(spell(play(inputs))).toBe(expected);
});

test("a server that cannot be checked starts afresh after the cool-down", () => {
  expect(spell(play("!!!w", { ...RULES, isChecked: false }))).toBe("??D?");
});

test("a request that we held back ourselves is no check", () => {
  expect(failing("RATE_LIMITED", undefined, () => ({ unsent: true }))(0)).toBeUndefined();
});

describe("for any inputs and thresholds", () => {
  const thresholds = fc.record({
    failureThreshold: fc.integer({ min: 1, max: 4 }),
    recoveryThreshold: fc.integer({ min: 1, max: 4 }),
  });
  const holds = (alphabet, check) =>
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...alphabet), { maxLength: 60, size: "max" }),
        thresholds,
        (inputs, own) => check(play(inputs, { ...RULES, ...own }), inputs.join(""), own),
      ),
      { seed: 4, numRuns: 300 },
    );

  test("the circuit is closed unless it is DOWN, and each change has a reason and a time", () => {
    holds(".sxurcbl+!4wpg", (steps) => {
      for (const { state, before, reason, now } of steps) {
        const changed = state.status !== before.status;
        expect([state.circuit === "CLOSED", reason !== undefined, state.since]).toEqual([
          state.status !== "DOWN",
          changed,
          changed ? now : before.since,
        ]);
      }
    });
  });

  test("it is never UP after a threshold's worth of results that were not good", () => {
    holds(".sxurb", (steps, inputs, { failureThreshold }) => {
      const falselyUp = steps.filter(({ state }, at) => {
        const sinceUp = inputs.slice(
          steps.findLastIndex((step, n) => n <= at && step.reason) + 1,
          at + 1,
        );
        return state.status === "UP" && new RegExp(`[^.]{${failureThreshold}}$`).test(sinceUp);
      });
      expect(falselyUp).toEqual([]);
    });
  });

  test("it is DOWN just when a run of failures has had no run of successes after it", () => {
    holds(".x", (steps, inputs, { failureThreshold, recoveryThreshold }) => {
      const isDown = steps.map((_, at) => {
        const sofar = inputs.slice(0, at + 1);
        return (
          sofar.lastIndexOf("x".repeat(failureThreshold)) >
          sofar.lastIndexOf(".".repeat(recoveryThreshold))
        );
      });
      expect(steps.map(({ state }) => state.status === "DOWN")).toEqual(isDown);
    });
  });

  test("the next check is at least one interval away, and at most four", () => {
    holds(".xxu", (steps) => {
      for (const { state: health, now } of steps) {
        const intervals =
          (nextCheckAt({ key: 7, registration: {}, state: { health, fetch: {} } }, RULES) - now) /
          60_000;
        expect(health.circuit === "OPEN" ? intervals > 1 && intervals <= 4 : intervals === 1).toBe(
          true,
        );
      }
    });
  });
});

test.each([
  ["a failure", ".x", 1],
  ["a refusal", ".u", 1],
  ["a first check that fails", "x", 1],
  ["a sign of recovery", "xxx.", 1],
  ["a good answer while degraded", "uuu.", 1],
  ["a failure while degraded", "uuux", 1],
  ["a failure that has passed", ".x.", 60],
  ["refusals that have settled", "uuu", 60],
])("after %s (%s), an hourly server is next checked in %i minutes", (_name, inputs, minutes) => {
  const rules = { ...RULES, intervalSeconds: 3600 };
  const { state: health, now } = play(inputs, rules).at(-1);
  expect(nextCheckAt({ key: 7, registration: {}, state: { health, fetch: {} } }, rules) - now).toBe(
    minutes * 60_000,
  );
});

test.each([
  ["one fall and its recovery", ".xxx..", false],
  ["two within an hour", ".xxx..xxx..", true],
  ["two with an hour between", ".xxx..wwwwwwxxx..", false],
  ["two, and then 20 quiet minutes", ".xxx..xxx..ww", true],
  ["two, and then half an hour of quiet", ".xxx..xxx..www", false],
  ["pauses", ".pg.pg.pg.", false],
])("flapping, after %s", (_name, inputs, expected) => {
  expect(play(inputs).at(-1).state.isFlapping ?? false).toBe(expected);
});

test("directory servers that were read together are spread over the hour", () => {
  const state = {
    fetch: {},
    health: { status: "UP", circuit: "CLOSED", lastCheck: { at: 5_000_000 } },
  };
  const perMinute = Array(60).fill(0);
  for (let key = 1; key <= 6000; key++) {
    const at = nextCheckAt(
      { key, registration: { fromDirectory: true }, state },
      { ...RULES, intervalSeconds: 3600 },
    );
    perMinute[Math.floor((at - 5_000_001) / 60_000)]++;
  }
  expect(perMinute.filter((count) => !(count > 90 && count < 110))).toEqual([]);
});

test.each([
  ["2027-01-09T21:00:00Z", false, "2027-01-09T22:00:00Z"],
  ["2027-01-09T22:00:00Z", true, "2027-01-10T02:00:00Z"],
  ["2027-01-10T02:00:00Z", false, "2027-01-16T22:00:00Z"],
  ["2027-01-24T01:00:00Z", true, "2027-01-24T02:00:00Z"],
])("a weekly maintenance window at %s", (now, paused, next) => {
  const windows = [
    {
      tags: ["Lab"],
      start: "2027-01-09T23:00:00+01:00",
      end: "2027-01-10T02:00:00Z",
      repeat: "weekly",
    },
  ];
  const { reason, changesAt } = pauseOf({ id: "a", tags: ["lab"] }, windows, Date.parse(now));
  expect([reason !== undefined, changesAt]).toEqual([paused, Date.parse(next)]);
  expect(pauseOf({ id: "b" }, windows, Date.parse(now))).toEqual({ changesAt: Infinity });
});
