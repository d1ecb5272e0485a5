import assert from "node:assert/strict";
import { request } from "undici";
import { received } from "../harness.ts";

const AT_ONCE = 32;
const { urls } = await received<{ urls: string[] }>();
const waiting = urls.values();
const start = performance.now();
await Promise.all(
  Array.from({ length: AT_ONCE }, async () => {
    for (const url of waiting) {
      const { body } = await request(`${url}/metadata`);
      assert.equal(JSON.parse(await body.text()).resourceType, "CapabilityStatement");
    }
  }),
);
process.send?.((performance.now() - start) / 1000);
