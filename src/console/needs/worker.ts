/** The one place where a document is opened. It is loaded only when there is one to read. */
import { DocumentError, type NeedsReading, readNeeds } from "../../index.ts";

/** With neither, it failed in words that might quote the document. */
export interface Outcome {
  readonly reading?: NeedsReading;
  readonly fault?: string;
}

addEventListener("message", async ({ data }: MessageEvent<Blob>) => {
  postMessage(await outcomeOf(data));
});

async function outcomeOf(document: Blob): Promise<Outcome> {
  try {
    return { reading: readNeeds(await document.arrayBuffer()) };
  } catch (error) {
    return error instanceof DocumentError ? { fault: error.message } : {};
  }
}
