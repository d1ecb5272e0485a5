import { writeFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { startProvider } from "../../monitor/alerts/receivers.ts";
import { newSqlitePath } from "../../support/database.ts";
import { startMock } from "../../support/mock-server.ts";
import { runCli } from "../../support/process.ts";

function runTest(webhook, name = webhook.name) {
  const config = `${newSqlitePath()}.json`;
  writeFileSync(config, JSON.stringify({ webhooks: [webhook] }));
  return runCli(["webhook", "test", name, "--config", config]);
}

test.each(["slack", "teams", "discord"])("%s takes the sample", async (format) => {
  const { webhook, taken } = await startProvider(format);
  const { code, stdout } = await runTest(webhook);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Sent a sample to .* It answered 20\d: {"status":"success"}\n$/);
  expect(JSON.stringify(taken)).toContain(`This is a test of capgraph's webhook ${format}.`);
});

test("PagerDuty's sample leaves no incident open", async () => {
  const { webhook, taken, open } = await startProvider("pagerduty");
  expect((await runTest(webhook)).code).toBe(0);
  expect(taken.map((each) => each.event_action)).toEqual(["trigger", "resolve"]);
  expect(open.size).toBe(0);
});

test("a JSON sample is signed, and has a type of its own", async () => {
  const secret = `whsec_${Buffer.alloc(32, 7).toString("base64")}`;
  const { url } = await startMock(async (request, response) => {
    const { type } = new Webhook(secret).verify(await text(request), request.headers);
    response.end(`${type}\n\x1b[2J`);
  });
  const { stdout } = await runTest({ name: "ci", url, secret });
  expect(stdout).toBe("Sent a sample to ci (json). It answered 200: webhook.test \ufffd[2J\n");
});

test("a refusal exits with 1, and shows the answer without the secrets that it quotes", async () => {
  const { webhook } = await startProvider("pagerduty");
  const routingKey = "wrongkey".repeat(4);
  const { code, stdout, stderr } = await runTest({ ...webhook, routingKey });
  expect(code).toBe(1);
  expect(stdout).toContain('"path":"[hidden]","request":{"routing_key":"[hidden]"');
  expect(stdout).not.toMatch(/s3cr3t|wrongkey/);
  expect(stderr).toContain("The receiver answered 400. Check the webhook's url and routingKey.");
});

test("no answer, or no such webhook, exits with 2", async () => {
  const mock = await startProvider("slack");
  await mock.stop();
  expect(await runTest(mock.webhook)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("The request failed (CONNECTION)"),
  });
  expect(await runTest(mock.webhook, "slak")).toMatchObject({
    code: 2,
    stderr: "capgraph: No webhook has that name. Give one of these: slack.\n",
  });
});
