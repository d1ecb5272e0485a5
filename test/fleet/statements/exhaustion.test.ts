import { expect, test } from "vitest";
import { startFhir } from "../../support/mock-server.ts";
import { serveCli } from "../../support/process.ts";
import { refresh, register, serverOf } from "../../support/registry.ts";
import { SOAK } from "../../support/soak.ts";
import { GOOD, statementSaying } from "./setup.ts";

const FLAGS = ["--allow-network", "127.0.0.1", "--first-read-wait", "1ms"];
/** It bounds the parser's threads too. */
const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=96" } };
/** YAML takes hundreds of times its size to parse. */
const yamlOf = (items) => `resourceType: CapabilityStatement\nformat: [${"a,".repeat(items)}a]`;
const FIELDS = "freshness { error { code message } } statement { software { name } }";

test.skipIf(!SOAK)("a statement that exhausts a thread fails its server alone", async () => {
  const api = await serveCli(FLAGS, SMALL_HEAP);
  const greedy = await startFhir(
    `{"resourceType":"CapabilityStatement","format":[${Array.from({ length: 2_000_000 }, (_, at) => at)}]}`,
  );
  const other = await startFhir(statementSaying("Other"));
  await register(api, { id: "greedy", baseUrl: greedy.url });
  await expect.poll(() => greedy.count("/metadata")).toBe(1);
  await register(api, { id: "other", baseUrl: other.url });
  expect(await refresh(api, "other", FIELDS)).toEqual({
    freshness: { error: null },
    statement: { software: { name: "Other" } },
  });
  await expect
    .poll(async () => (await serverOf(api, "greedy", FIELDS)).freshness.error, {
      interval: 200,
      timeout: 45_000,
    })
    .toEqual({ code: "NOT_A_STATEMENT", message: expect.stringContaining("too much memory") });
});

test.skipIf(!SOAK).each([
  ["YAML", yamlOf(300_000)],
  ["JSON", `{"capabilities":[${"{},".repeat(5_000_000)}{}]}`],
])("a SMART document in %s that would exhaust the process is passed over", async (_, smart) => {
  const api = await serveCli(FLAGS, SMALL_HEAP);
  await register(api, { id: "a", baseUrl: (await startFhir(GOOD, smart)).url });
  expect(await refresh(api, "a", 'smart { issuer } supports(capability: "Patient")')).toEqual({
    smart: null,
    supports: "YES",
  });
});
