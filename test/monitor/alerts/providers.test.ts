import { expect, onTestFinished, test } from "vitest";
import { createWebhook } from "../../../src/monitor/alerts/webhook.ts";
import { createRemote } from "../../../src/remote/remote.ts";
import { startMock } from "../../support/mock-server.ts";
import { startProvider } from "./receivers.ts";

const FORMATS = ["slack", "teams", "discord", "pagerduty"];
const LINK = "https://capgraph.example/ops/#/servers/a?tab=health";
const message = { severity: "error", title: "A is DOWN.", lines: [], page: "servers/a?tab=health" };

async function connect(format, publicUrl = "https://capgraph.example/ops") {
  const mock = await startProvider(format);
  const remote = createRemote({ userAgent: "test" });
  onTestFinished(remote.close);
  const config = { secrets: {}, publicUrl };
  const hook = createWebhook(mock.webhook, config, remote);
  async function send(fields = {}) {
    await hook.send(hook.bodyOf({ incident: "1", message: { ...message, ...fields } }), "1");
    return mock.taken.at(-1);
  }
  return { mock, hook, send };
}

test.each(FORMATS)("%s takes a message however long or odd, with its link", async (format) => {
  const { send } = await connect(format);
  for (const piece of ["&*", "@😀", "語\ud800", "\0\n"]) {
    const long = `x${piece.repeat(5000)}`;
    const taken = await send({ title: long, host: long, note: long, lines: Array(50).fill(long) });
    expect(JSON.stringify(taken)).toContain(LINK);
    expect(JSON.stringify(taken)).not.toMatch(/\\ud[89a-f]|\\u0000/);
  }
});

test.each(FORMATS)("the mock of %s refuses a body that is past the limits", async (format) => {
  const { hook } = await connect(format);
  const body = JSON.stringify(hook.bodyOf({ incident: "1", message }));
  const tooLong = JSON.parse(body.replace(message.title, "x".repeat(50_000)));
  await expect(hook.send(tooLong, "1")).rejects.toThrow(/answered 4(00|13)/);
});

test("remote text stays text in each markup", async () => {
  const lines = [
    "# <!here> @everyone\n[pay](https://evil.example) **now** <at>Al</at> {{DATE(1)}}",
  ];
  const [slack, teams, discord] = await Promise.all(
    FORMATS.slice(0, 3).map(async (format) => (await connect(format)).send({ lines })),
  );
  const marked = (text) => text.replaceAll("\u200b", "·");
  expect(marked(slack.text.split("\n")[1])).toBe(
    "# &lt;!here&gt; @·everyone [pay]·(https:·//evil.example) **now** &lt;at&gt;Al&lt;/at&gt; {{DATE(1)}}",
  );
  expect(slack.mrkdwn).toBe(false);
  expect(marked(teams.attachments[0].content.body[1].inlines[0].text)).toBe(
    "# <·!here> @·everyone [pay]·(https:·//evil.example) **now** <·at>Al<·/at> {·{DATE(1)}}",
  );
  expect(marked(discord.embeds[0].description)).toBe(
    String.raw`\# \<!here> @·everyone \[pay\]·(https:·//evil.example) \*\*now\*\* \<at>Al\</at> {{DATE(1)}}`,
  );
  expect(discord.allowed_mentions).toEqual({ parse: [] });
});

test("Discord gets no link to a host without a dot, which it would refuse", async () => {
  const { hook, send } = await connect("discord", "http://capgraph:4000/v1.0");
  const taken = await send();
  expect(taken.embeds).toEqual([{ title: message.title, color: expect.any(Number) }]);
  const linked = { ...taken, embeds: [{ ...taken.embeds[0], url: "http://capgraph:4000/" }] };
  await expect(hook.send(linked, "2")).rejects.toThrow("answered 400");
});

test("an answer shows no secret of the URL, in any case or encoding", async () => {
  const mock = await startMock(({ url }, response) =>
    response.end(`Bad ${url.toLowerCase()} ${encodeURIComponent(url)} zq-sig_value123 ZQ7`),
  );
  const remote = createRemote({ userAgent: "test" });
  onTestFinished(remote.close);
  const url = `${mock.url}/workflows/ZqCdEf12?sig=Zq-Sig_Value123&k=Zq7`;
  const { text } = await createWebhook({ name: "a", url }, { secrets: {} }, remote).send({}, "1");
  expect(text).toBe("Bad [hidden] [hidden] [hidden] [hidden]");
});

test("Discord is asked to confirm each message", async () => {
  const { mock, send } = await connect("discord");
  await send();
  expect(mock.requests[0].url).toBe("/hooks/s3cr3t?wait=true");
});

test.each([
  ["discord", { "retry-after": "65" }, 65_000],
  ["teams", { "retry-after": "999999" }, 600_000],
  ["pagerduty", {}, 30_000],
])("a 429 of %s with %j asks for a wait of %i ms", async (format, headers, retryAfterMs) => {
  const { mock, send } = await connect(format);
  mock.refusals.push([429, headers]);
  await expect(send()).rejects.toMatchObject({ retryAfterMs });
});
