import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createScheduler } from "../../src/remote/scheduler.ts";

beforeEach(() => void vi.useFakeTimers({ now: Date.UTC(2030, 0, 1) }));
afterEach(() => void vi.useRealTimers());

function schedule(concurrency, rate) {
  const scheduler = createScheduler(concurrency, rate);
  const started = [];
  const refused = [];
  const ask = (name, priority = {}, host = "a:443") =>
    scheduler.slot(host, priority)(
      (release) => started.push({ name, release }),
      (error) => refused.push(error),
    );
  return { scheduler, started, refused, ask, names: () => started.map(({ name }) => name) };
}

test.each([
  [10, 999, 10],
  [10, 2000, 30],
  [0.5, 3999, 2],
])("at %d a second, %d ms admit %d requests", (rate, ms, count) => {
  const { ask, started } = schedule(Infinity, rate);
  for (let i = 0; i < 50; i++) ask(i);
  vi.advanceTimersByTime(ms);
  expect(started).toHaveLength(count);
});

test("foreground requests go first, and one that left is skipped", () => {
  const { ask, started, names } = schedule(1, Infinity);
  ask("first");
  ask("background", { background: true });
  const leave = ask("left");
  ask("foreground");
  leave();
  for (const { release } of started) release();
  expect(names()).toEqual(["first", "foreground", "background"]);
});

test("extras leave half of the slots free", () => {
  const { ask, names } = schedule(4, Infinity);
  for (const name of "abcd") ask(name, { extra: true });
  for (const name of "xyz") ask(name);
  expect(names()).toEqual([..."abxy"]);
});

test("50,000 queued requests run in order, and the idle host is forgotten", () => {
  const { scheduler, ask, started } = schedule(4, 100_000);
  for (let i = 0; i < 50_000; i++) ask(i, { background: true });
  for (const { release } of started) release();
  expect(started.filter(({ name }, index) => name === index)).toHaveLength(50_000);
  vi.advanceTimersByTime(1000);
  expect([scheduler.size, vi.getTimerCount()]).toEqual([0, 0]);
});

test("background requests share 256 slots, which a queue at one host does not use up", () => {
  const { ask, started, names } = schedule(1, Infinity);
  for (let i = 0; i < 300; i++) ask("busy", { background: true });
  for (let i = 0; i < 300; i++) ask(i, { background: true }, `host${i}`);
  expect(started).toHaveLength(256);
  ask("foreground", {}, "another");
  started[0].release();
  expect(names().slice(256)).toEqual(["foreground", 255]);
});

test("a long back-off refuses the foreground and holds the background", () => {
  const { ask, started, refused, names } = schedule(1, Infinity);
  ask("first");
  ask("queued");
  ask("background", { background: true });
  started[0].release(600_000);
  ask("later");
  const refusal = ["RATE_LIMITED", expect.stringContaining("until 2030-01-01T00:10:00")];
  expect(refused.map(({ code, message }) => [code, message])).toEqual([refusal, refusal]);
  vi.advanceTimersByTime(599_999);
  expect(names()).toEqual(["first"]);
  vi.advanceTimersByTime(1);
  expect(names()).toEqual(["first", "background"]);
});

test("a short back-off is sat out, and closing leaves no timer", () => {
  const { scheduler, ask, started } = schedule(1, Infinity);
  ask("first");
  started[0].release(1000);
  ask("second");
  expect(started).toHaveLength(1);
  vi.advanceTimersByTime(1000);
  started[1].release(1000);
  scheduler.close();
  expect(vi.getTimerCount()).toBe(0);
});
