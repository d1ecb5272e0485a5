/** Times requests at a steady pace. It holds nothing else, so its own pauses do not pass for the service's. */
import { request } from "undici";
import { received } from "../harness.ts";

export interface Probe {
  readonly url: string;
  /** Queries to post in turn. With none, it gets the URL. */
  readonly bodies?: readonly string[];
}

export interface Probed {
  readonly waitsMs: number[];
  readonly failures: number;
}

const EVERY_MS = 25;
const headers = { "content-type": "application/json" };
const { url, bodies } = await received<Probe>();
let [sent, failures] = [0, 0];

async function isAnswered(): Promise<boolean> {
  const body = bodies?.[sent++ % bodies.length];
  const response = await request(url, body ? { method: "POST", headers, body } : {});
  const text = await response.body.text();
  return body ? text.startsWith('{"data":{"servers"') : response.statusCode === 200;
}

async function timed(): Promise<number> {
  const sentAt = performance.now();
  if (!(await isAnswered().catch(() => false))) failures++;
  return performance.now() - sentAt;
}

await timed();
// Requests go out on time whether or not earlier ones are back, so that a stall counts in full.
const waits = [timed()];
const pace = setInterval(() => waits.push(timed()), EVERY_MS);
process.send?.({});
await received();
clearInterval(pace);
const waitsMs = await Promise.all(waits);
process.send?.({ waitsMs, failures } satisfies Probed);
