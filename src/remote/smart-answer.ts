import { smartIn } from "./documents.ts";

/** What an answer means for a server whose SMART document has been read before. */
export type SmartNews = "READ" | "GONE" | "MISSED" | "NOTHING";

/** `body` is from `fetchSmart`. Only a repeated 404 or 410 means that the document is gone. */
export function smartNews(body: Uint8Array | undefined, wasMissed: boolean | undefined): SmartNews {
  if (!body) return wasMissed ? "GONE" : "MISSED";
  return smartIn(body, undefined) ? "READ" : "NOTHING";
}
