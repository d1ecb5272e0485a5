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
    healthCheck: { failureThreshold: 1 },
  });
  await register(api, {
    id: "doubtful",
    baseUrl: doubtful.url,
    healthCheck: { intervalSeconds: 0.1, timeoutSeconds: 120 },
  });
  const healthOf = async (id) => (await serverOf(api, id, "health { status flapping }")).health;
  await expect.poll(() => healthOf("doubtful")).toMatchObject({ status: "UP" });
  await expect.poll(() => healthOf("broken")).toMatchObject({ status: "DOWN" });
  for (let turn = 0; !(await healthOf("doubtful")).flapping; turn++) {
    doubtful.statement = statement([resource(turn % 2 ? "Goal" : "Device")]);
    await refresh(api, "doubtful");
  }
  // Its next check hangs, so it stays overdue.
  const isHeld = new Promise((resolve) => {
    doubtful.handler = ({ url }) => url.includes("/metadata") && resolve();
  });
  await isHeld;
  skipAhead(125_000);
}
