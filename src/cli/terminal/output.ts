import { screenOf } from "./screen.ts";
import { safe, wrap } from "./text.ts";

/** A result, on standard output. The caller has made it safe. */
export function print(text: string): void {
  process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** Anything that is not a result, on standard error. A log gets each line whole. */
export function note(message: string): void {
  const { stderr } = process;
  const lines = `capgraph: ${message}`.split("\n").flatMap((line) => {
    return stderr.isTTY ? wrap(line, screenOf(stderr).columns) : safe(line);
  });
  stderr.write(`${lines.join("\n")}\n`);
}
