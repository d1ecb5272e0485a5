import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { createCapgraph } from "../../src/node/index.ts";
import { apiAt } from "../support/capgraph.ts";
import { TRANSPORTS } from "../support/subscribe.ts";

const OPTIONS = { servers: ["examples/statements"], database: ":memory:", logLevel: "silent" };
const QUERY = '{ server(id: "lab") { id } }';

async function mount(prefix) {
  const capgraph = await createCapgraph(OPTIONS);
  const server = createServer(async (request, response) => {
    if (prefix) {
      // What Express does for `app.use(prefix, handler)`, behind `express.json()`.
      request.originalUrl = request.url;
      request.url = request.url.slice(prefix.length);
      if (request.method === "POST") request.body = await json(request);
    }
    capgraph.handler(request, response);
  }).on("upgrade", capgraph.upgrade);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(async () => {
    await capgraph.close();
    server.close().closeAllConnections();
  });
  return { capgraph, base: `http://127.0.0.1:${server.address().port}${prefix}` };
}

describe.each(["", "/fhir/capabilities"])("mounted at %j", (prefix) => {
  test("it answers queries, GraphiQL and probes, until it is closed", async () => {
    const { base, capgraph } = await mount(prefix);
    const withQuery = `${base}/graphql?query=${encodeURIComponent(QUERY)}`;

    expect(await apiAt(`${base}/graphql`).query(QUERY)).toEqual({ server: { id: "lab" } });
    expect(await (await fetch(withQuery)).text()).toBe('{"data":{"server":{"id":"lab"}}}');
    const page = await (await fetch(withQuery, { headers: { accept: "text/html" } })).text();
    expect(page.includes("<title>capgraph</title>")).toBe(true);
    // With no endpoint of its own, GraphiQL asks the path that it was loaded from.
    expect(page.includes('"endpoint":')).toBe(false);
    expect((await fetch(`${base}/readyz`)).status).toBe(200);
    await capgraph.close();
    expect((await fetch(`${base}/readyz`)).status).toBe(503);
  });

  test.each(TRANSPORTS)("it answers over $transport", async ({ subscribe }) => {
    const { events } = subscribe(`${(await mount(prefix)).base}/graphql`, QUERY);
    await expect.poll(() => events).toEqual([{ id: "lab" }]);
  });
});

test("options that are wrong, or would do nothing, are refused", async () => {
  await expect(createCapgraph({ ...OPTIONS, cacheTtl: "soon" })).rejects.toThrow("cacheTtl");
  await expect(createCapgraph({ ...OPTIONS, port: 4000 })).rejects.toThrow("does not listen");
});
