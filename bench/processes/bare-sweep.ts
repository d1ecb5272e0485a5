/** Downloads and parses both documents of each server, and keeps nothing. */
import { request } from "undici";
import { received } from "../harness.ts";

export interface BareSweep {
  readonly cpuMs: number;
  readonly documents: number;
}

const AT_ONCE = 32;
const waiting = (await received<{ urls: string[] }>()).urls.values();
let documents = 0;

async function read(url: string): Promise<void> {
  const { statusCode, headers, body } = await request(url);
  const text = await body.text();
  const type = String(headers["content-type"]);
  if (statusCode !== 200 || type.endsWith("html")) return;
  if (type.endsWith("json")) JSON.parse(text);
  documents++;
}

const before = process.cpuUsage();
await Promise.all(
  Array.from({ length: AT_ONCE }, async () => {
    for (const url of waiting)
      await Promise.allSettled([
        read(`${url}/metadata`),
        read(`${url}/.well-known/smart-configuration`),
      ]);
  }),
);
const { user, system } = process.cpuUsage(before);
process.send?.({ cpuMs: (user + system) / 1000, documents } satisfies BareSweep);
