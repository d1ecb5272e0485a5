/** Times queries at a steady pace. It holds nothing else, so its own pauses do not pass for the service's. */
import { request } from "undici";
import { received } from "../harness.ts";

const QUERY_EVERY_MS = 25;
const headers = { "content-type": "application/json" };
const { url, bodies } = await received<{ url: string; bodies: string[] }>();

async function timed(body: string | undefined): Promise<number> {
  const sentAt = performance.now();
  const answer = await (await request(url, { method: "POST", headers, body })).body.text();
  if (!answer.startsWith('{"data":{"servers"')) throw new Error(answer);
  return performance.now() - sentAt;
}

await timed(bodies[0]);
process.send?.([]);
await received();
// Queries go out on time whether or not earlier ones are back, so that a stall counts in full.
const queries: Promise<number>[] = [timed(bodies[0])];
const pace = setInterval(
  () => queries.push(timed(bodies[queries.length % bodies.length])),
  QUERY_EVERY_MS,
);
await received();
clearInterval(pace);
process.send?.(await Promise.all(queries));
