import type { Outcome } from "./worker.ts";

/** The reader's own limit, which it could apply only with the whole file in memory. */
const MAX_MEGABYTES = 256;

const TOO_LARGE = `The document is larger than ${MAX_MEGABYTES} MB. Record a shorter visit, or export only the requests to the FHIR server.`;
const UNREADABLE = "The document could not be read. Check that it is a file, and choose it again.";
const NO_READER = "The reader could not be loaded from capgraph. Reload the page, and try again.";

/**
 * Reduces a document to its needs in a worker, so that a large one does not freeze the page, and
 * its memory is let go afterwards. Once `signal` is aborted, it never resolves.
 */
export function reduceDocument(document: Blob, signal: AbortSignal): Promise<Outcome> {
  if (document.size > MAX_MEGABYTES * 2 ** 20) return Promise.resolve({ fault: TOO_LARGE });
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  return new Promise<Outcome>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Outcome>) =>
      resolve(data.reading ? data : { fault: data.fault ?? UNREADABLE });
    worker.onerror = () => resolve({ fault: NO_READER });
    worker.postMessage(document);
  }).finally(() => worker.terminate());
}
