/** The entry of the process that `readApart` starts. It reads one document, and ends. */
import { DocumentError } from "../../statement/errors.ts";
import { READER_TASKS } from "./reader-tasks.ts";

/** The document comes in slices, and then what to do with it. */
export type ToReader = string | { task: keyof typeof READER_TASKS; options: unknown };
/** An error loses its class on the way, so a `DocumentError` is sent as a `refusal`. */
export type FromReader = Uint8Array | { summary?: unknown; refusal?: string; bug?: string };

const slices: string[] = [];

// A service that is told to stop first finishes its mutations, and this process ends with it.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());

process.on("message", async (message: ToReader) => {
  if (typeof message === "string") return void slices.push(message);
  try {
    const reading = READER_TASKS[message.task](slices.splice(0).join(""), message.options as never);
    let step = reading.next();
    for (; !step.done; step = reading.next()) await send(step.value);
    await send({ summary: step.value });
  } catch (error) {
    await send(
      error instanceof DocumentError ? { refusal: error.message } : { bug: String(error) },
    );
  }
});

function send(message: FromReader): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}
