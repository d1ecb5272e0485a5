import { type Logger, pino } from "pino";

interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** JSON lines, or plain ones on a terminal. */
export function createLogger(level: string, output: Output = process.stderr): Logger {
  const format = output.isTTY ? readable : (json: string) => escaped(json.trimEnd());
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    { write: (json) => void output.write(`${format(json)}\n`) },
  );
}

/** An error's other properties can hold a query, a URL or a request's headers. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return { type: error.name, message: error.message, stack: error.stack };
}

function readable(json: string): string {
  const { time, level, msg, err, pid: _pid, hostname: _hostname, ...fields } = JSON.parse(json);
  const pairs = Object.entries(fields).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const clock = new Date(time).toTimeString().slice(0, 8);
  const head = [clock, level.toUpperCase().padEnd(5), msg, ...pairs].join(" ");
  const trace: string[] = (err?.stack ?? err?.message)?.split("\n") ?? [];
  return [head, ...trace.map((line) => `    ${line}`)].map(escaped).join("\n");
}

/** JSON itself lets through some characters that a terminal obeys. */
function escaped(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
