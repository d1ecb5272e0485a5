import { screenOf } from "./screen.ts";

export interface Progress {
  advance(failed: boolean): void;
  clear(): void;
}

type Stream = { isTTY?: boolean; columns?: number; write(text: string): unknown };

const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A bar on a terminal. A pipe or a log gets nothing. */
export function createProgress(total: number, stream: Stream = process.stderr): Progress {
  if (!stream.isTTY || process.env.TERM === "dumb") return { advance() {}, clear() {} };
  let done = 0;
  let failures = 0;

  function draw(): void {
    const counts = ` ${done}/${total}${failures > 0 ? `, ${failures} unreadable` : ""}`;
    const longest = ` ${total}/${total}, ${total} unreadable`.length;
    const width = Math.max(1, Math.min(40, screenOf(stream).columns - longest - 3));
    const filled = "#".repeat(Math.floor((width * done) / Math.max(1, total)));
    stream.write(`${ERASE_LINE}[${filled.padEnd(width, "-")}]${counts}`);
  }

  draw();
  const timer = setInterval(draw, REDRAW_MS);
  return {
    advance(failed) {
      done++;
      if (failed) failures++;
    },
    clear() {
      clearInterval(timer);
      stream.write(ERASE_LINE);
    },
  };
}
