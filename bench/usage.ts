/** What a process uses, with its threads and the processes that it has started. It needs Linux. */
import { readFileSync } from "node:fs";

const MS_A_TICK = 10;

/** User and system time so far. */
export function cpuMsOf(pid: number): number {
  const fields = read(pid, "stat").replace(/.*\) /s, "").split(" ");
  // Its own two times, and those of its children that have ended.
  const ticks = sum(fields.slice(11, 15).map(Number));
  return ticks * MS_A_TICK + sum(childrenOf(pid).map(cpuMsOf));
}

/** The greater of its own peak, and of what it and its children hold now. */
export function residentMbOf(pid: number): number {
  const mb = (of: number, key: string): number =>
    Number(new RegExp(`${key}:\\s+(\\d+)`).exec(read(of, "status"))?.[1] ?? 0) / 1024;
  return Math.max(mb(pid, "VmHWM"), sum([pid, ...childrenOf(pid)].map((of) => mb(of, "VmRSS"))));
}

function childrenOf(pid: number): number[] {
  return read(pid, `task/${pid}/children`).split(" ").filter(Boolean).map(Number);
}

/** Nothing, for a process that has just ended. */
function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch (error) {
    if (process.platform === "linux") return "";
    throw error;
  }
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
