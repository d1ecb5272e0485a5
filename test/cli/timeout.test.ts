import { expect, test } from "vitest";
import { startMock } from "../support/mock-server.ts";
import { runCli } from "../support/process.ts";

const FILE = "examples/statements/hospital.json";

test.each([
  ["analyze", (url) => [url]],
  ["compare", (url) => [FILE, url]],
  ["check", (url) => [FILE, "--against", `${url}/needs.json`]],
  ["subset", (url) => [url, "Patient"]],
])("%s gives a silent server as long as --timeout says", async (command, argumentsFor) => {
  const { url } = await startMock(() => {});
  const { code, stderr } = await runCli([command, ...argumentsFor(url), "--timeout", "200ms"]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/within 0\.2 s.*--timeout/);
});

test.each(["soon", "0"])("--timeout %s is refused", async (value) => {
  const { code, stderr } = await runCli(["analyze", FILE, "--timeout", value]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("--timeout: Give seconds")]);
});
