import { expect } from "vitest";
import { skipAhead } from "./clock.ts";
import { startFhir } from "./mock-server.ts";
import { refresh, register, serverOf } from "./registry.ts";
import { resource, statement } from "./statements.ts";

/** Registers `doubtful`, which is UP but stale and flapping, and `broken`, which is DOWN with a 503. */
export async function addDoubtfulServers(api) {
  const [doubtful, broken] = await Promise.all([startFhir(), startFhir()]);
  broken.status = 503;
  await register(api, {
    id: "broken",
    baseUrl: broken.url,
    healthCheck: { failureThreshold: 1, intervalSeconds: 3600 },
  });
  await register(api, {
    id: "doubtful",
    baseUrl: doubtful.url,
    healthCheck: { intervalSeconds: 10, timeoutSeconds: 120 },
  });
  const statusOf = async (id) => (await serverOf(api, id, "health { status }")).health.status;
  await expect
    .poll(() => Promise.all(["doubtful", "broken"].map(statusOf)))
    .toEqual(["UP", "DOWN"]);
  for (const type of ["Device", "Goal", "Device", "Goal"]) {
    doubtful.statement = statement([resource(type)]);
    await refresh(api, "doubtful");
  }
  // Its next check hangs, so it stays overdue. That of `broken` is not yet due.
  const isHeld = new Promise((resolve) => {
    doubtful.handler = ({ url }) => url.includes("/metadata") && resolve();
  });
  skipAhead(15_000);
  await isHeld;
  skipAhead(125_000);
}
