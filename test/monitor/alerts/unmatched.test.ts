import { expect, test, vi } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";
import { sendJson, startMock } from "../../support/mock-server.ts";
import { resource, statement } from "../../support/statements.ts";

test("a start warns of a filter that matches no server, once the first reads can tell", async () => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const { url } = await startMock((request, response) => {
    if (!request.url.endsWith("/metadata")) return sendJson(response, {});
    released.then(() => sendJson(response, statement([resource("Patient")])));
  });
  const warnings = {};
  vi.spyOn(process.stderr, "write").mockImplementation((line) => {
    const { webhook, msg } = JSON.parse(line);
    if (webhook) warnings[webhook] = msg;
    return true;
  });
  const filters = {
    down: { health: ["DOWN"], errors: ["DNS"] },
    patients: { supports: ["Patient"], tags: ["production"] },
    claims: { supports: ["Claim"] },
    misspelt: { supports: ["Patient"], tags: ["prodution"], health: ["DOWN"] },
  };
  await startCapgraph({
    logLevel: "warn",
    servers: [{ baseUrl: url, tags: ["production"] }],
    webhooks: Object.entries(filters).map(([name, where]) => ({ name, where, url })),
  });

  await expect.poll(() => Object.keys(warnings)).toEqual(["misspelt"]);
  expect(warnings.misspelt).toContain("Check webhooks.misspelt.where.tags.");
  release();
  await expect
    .poll(() => Object.keys(warnings), { timeout: 15_000 })
    .toEqual(["misspelt", "claims"]);
  expect(warnings.claims).toContain("where.supports, and that the servers' statements can be read");
});
