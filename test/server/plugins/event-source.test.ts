import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { StoreError } from "../../../src/store/errors.ts";
import { startRestartable, startWithFleet, touch } from "../../fleet/events/setup.ts";
import { open } from "../../support/access.ts";
import { openPage } from "../../support/browser.ts";
import { startFhir, startMock } from "../../support/mock-server.ts";
import { refresh, register } from "../../support/registry.ts";
import { resource, statement } from "../../support/statements.ts";

const REGISTRY = "subscription { registryChanged { serverId } }";

/** Asks as EventSource does. */
function ask({ url }, query, lastEventId = undefined) {
  return open(`${url}?${new URLSearchParams({ query })}`, {
    accept: "text/event-stream",
    ...(lastEventId && { "last-event-id": lastEventId }),
  });
}

/** The frames so far, each as its fields. */
function framesIn(response) {
  let body = "";
  response.on("data", (chunk) => (body += chunk));
  onTestFinished(() => response.destroy());
  return () => parse(body);
}

const parse = (body) =>
  body
    .split("\n\n")
    .slice(0, -1)
    .map((frame) => Object.fromEntries(frame.split("\n").map((line) => line.split(/: ?(.*)/, 2))));

test("every subscription has ids, whatever it selects, and Last-Event-ID wins over `after`", async () => {
  const [api, mock] = await Promise.all([startWithFleet(), startFhir()]);
  await touch(api, ["before"]);
  await register(api, { id: "a", baseUrl: mock.url });
  const logged = async (kind) =>
    (await api.query(`{ events(after: "1", kinds: ${kind}) { nodes { cursor } } }`)).events.nodes;
  await expect.poll(() => logged("HEALTH")).toHaveLength(1);
  mock.statement = statement([resource("Device")]);
  await refresh(api, "a");

  for (const [field, kind] of [
    ["events", "[REGISTRY, HEALTH, CAPABILITIES]"],
    ["registryChanged", "REGISTRY"],
    ["healthChanged", "HEALTH"],
    ["capabilitiesChanged", "CAPABILITIES"],
  ]) {
    const query = `subscription { ...All }
      fragment All on Subscription { e: ${field}(after: "0") { cursor: serverId } }`;
    const events = (await logged(kind)).map(({ cursor }) => ({
      id: cursor,
      event: "next",
      data: '{"data":{"e":{"cursor":"a"}}}',
    }));
    expect(events).not.toEqual([]);
    await expect
      .poll(framesIn(await ask(api, query, "1")))
      .toEqual([{ retry: expect.stringMatching(/^[12]\d{3}$/), id: "1" }, ...events]);
  }
});

test("a lasting error is told once, and then EventSource is stopped", async () => {
  const api = await startWithFleet();
  for (const [query, cursor, code] of [
    [REGISTRY, "99", "CURSOR_UNKNOWN"],
    [REGISTRY, "x", "BAD_USER_INPUT"],
    ["subscription { nope }", undefined, "GRAPHQL_VALIDATION_FAILED"],
  ]) {
    const [told, complete, { id }] = parse(await text(await ask(api, query, cursor)));
    expect(JSON.parse(told.data).errors[0].extensions).toEqual({ code });
    expect([told.id, complete.event]).toEqual([undefined, "complete"]);
    expect((await ask(api, query, id)).statusCode).toBe(204);
  }
});

test("an event that fails for a passing cause gets no id, so that it comes again", async () => {
  const api = await startWithFleet();
  await touch(api, ["a", "b"]);
  const query = "subscription { registryChanged { server { revisions { __typename } } } }";
  for (const method of Object.keys(api.fleet.services.revisions))
    vi.spyOn(api.fleet.services.revisions, method).mockRejectedValue(new StoreError("No disk."));
  const frames = parse(await text(await ask(api, query, "1")));

  expect(frames.map(({ id }) => id)).toEqual(["1", undefined, undefined]);
  expect(frames[1].data).toContain("STORE_UNAVAILABLE");
});

test("over its rate or the node's seats, EventSource is told when to come back", async () => {
  const api = await startWithFleet({ limits: { requestsPerMinute: 2, subscriptions: 1 } });
  framesIn(await ask(api, REGISTRY));
  for (const limit of ["limits.subscriptions", "limits.requestsPerMinute"]) {
    const response = await ask(api, REGISTRY);
    const [told, ...rest] = parse(await text(response));
    const [{ message, extensions }] = JSON.parse(told.data).errors;

    expect([response.statusCode, rest]).toEqual([200, [{ event: "complete", data: "" }]]);
    expect(message).toContain(limit);
    expect(Number(told.retry)).toBeGreaterThanOrEqual(extensions.retryAfter * 1000);
  }
});

describe.skipIf(!process.env.TEST_BROWSER)("the manual's EventSource, on another origin", () => {
  const [, EXAMPLE] = readFileSync("docs/events.md", "utf8").match(/(?<=```js\n)[\s\S]*?(?=```)/g);

  async function start(change = (example) => example) {
    const site = await startMock((_request, response) =>
      response.writeHead(200, { "content-type": "text/html" }).end("<title>A page</title>"),
    );
    const api = await startRestartable({ corsOrigins: [site.url] });
    await touch(api, ["before"]);
    const page = await openPage(site.url, { expected: /^Requested: .*\/graphql\?|net::ERR_/ });
    const printed = [];
    page.on("console", (message) => message.type() === "log" && printed.push(message.text()));
    await page.addScriptTag({
      content: change(EXAMPLE).replace("http://127.0.0.1:4000/graphql", api.url),
    });
    return { api, page, printed };
  }

  test("loses nothing over a restart before its first event, and one after it", async () => {
    const { api, page, printed } = await start();
    await page.waitForFunction("source.readyState === EventSource.OPEN");
    const refused = page.waitForEvent("requestfailed", (request) =>
      request.failure().errorText.includes("REFUSED"),
    );
    await api.restart(["a"], () => refused);
    await expect.poll(() => printed).toEqual(["a"]);
    await api.restart(["b"]);
    await touch(api, ["c"]);

    await expect.poll(() => printed).toEqual(["a", "b", "c"]);
  });

  test("hears of an unknown cursor once, and closes", async () => {
    const { page, printed } = await start((example) =>
      example.replace("registryChanged {", 'registryChanged(after: \\"99\\") {'),
    );
    await page.waitForFunction("source.readyState === EventSource.CLOSED");

    expect(printed).toEqual([expect.stringContaining("past the end of the log")]);
  });
});
