import { once } from "node:events";
import { get } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { schema } from "../../../src/graphql/schema.ts";
import { probeRoutes } from "../../../src/server/http/probes.ts";
import { createLifetime } from "../../../src/server/lifetime.ts";
import { openStore } from "../../../src/store/store.ts";
import { apiAt, startCapgraph } from "../../support/capgraph.ts";
import { startFhir, startMock } from "../../support/mock-server.ts";

const adminToken = "a-token-that-is-long-enough-for-a-test";

async function ask(base, path, headers = {}) {
  const [response] = await once(get(new URL(path, base), { headers }), "response");
  const body = (await response.toArray()).join("");
  return { status: response.statusCode, headers: response.headers, body };
}

test("probes need no token or known Host, and metrics need both", async () => {
  const { url } = await startCapgraph({ adminToken, allowedHosts: ["capgraph.test"] });
  const status = async (path, headers) => (await ask(url, path, headers)).status;
  const authorization = `Bearer ${adminToken}`;
  expect(await status("/healthz", { host: "pod.test" })).toBe(200);
  expect(await status("/readyz", { host: "pod.test" })).toBe(200);
  expect(await status("/metrics", { host: "pod.test", authorization })).toBe(403);
  expect(await status("/metrics", {})).toBe(401);
  expect(await status("/metrics", { authorization })).toBe(200);
});

test("readiness fails when the store does, and while stopping", async () => {
  const [store, lifetime] = [await openStore(":memory:"), createLifetime()];
  const { url } = await startMock(probeRoutes(store, lifetime)[1].handle);
  expect((await ask(url, "/")).status).toBe(200);
  await store.close();
  expect(await ask(url, "/")).toMatchObject({
    status: 503,
    body: '{"status":"store-unavailable"}',
  });
  await lifetime.close();
  expect(await ask(url, "/")).toMatchObject({ status: 503, body: '{"status":"stopping"}' });
});

test.each([false, true])(
  "metrics count what happened (per server: %s)",
  async (metricsPerServer) => {
    const fhir = await startFhir();
    const { url, query } = await startCapgraph({ servers: [`a=${fhir.url}`], metricsPerServer });
    await query("{ __typename }");
    const stream = await fetch(`${url}?query=subscription{healthChanged{current}}`, {
      headers: { accept: "text/event-stream" },
    });
    const lines = async () => (await ask(url, "/metrics")).body.split("\n");

    await expect
      .poll(lines)
      .toEqual(
        expect.arrayContaining([
          'capgraph_servers{status="UP"} 1',
          'capgraph_checks_total{result="ok"} 1',
          "capgraph_check_duration_seconds_count 1",
          'capgraph_operations_total{type="query"} 1',
          "capgraph_subscriptions 1",
          "capgraph_event_head 2",
          expect.stringMatching(/^process_resident_memory_bytes \d+/),
        ]),
      );
    expect((await lines()).some((line) => line.includes('server="a"'))).toBe(metricsPerServer);
    await stream.body.cancel();
    await expect.poll(lines).toContain("capgraph_subscriptions 0");
  },
);

test("a request id is echoed if it is sane, and is in a masked error", async () => {
  const { url } = await startCapgraph();
  const echo = async (id) =>
    (await ask(url, "/graphql?query={__typename}", { "x-request-id": id })).headers["x-request-id"];
  expect(await echo("abc-1")).toBe("abc-1");
  expect(await echo("a <b>")).toMatch(/^[0-9a-f-]{36}$/);

  const broken = vi
    .spyOn(schema.getQueryType().getFields().server, "resolve")
    .mockRejectedValue(new Error("A bug"));
  onTestFinished(() => broken.mockRestore());
  const { errors } = await apiAt(url, { "x-request-id": "abc-2" }).request(
    '{ server(id: "a") { id } }',
  );
  expect(errors[0].extensions).toEqual({ code: "INTERNAL_SERVER_ERROR", requestId: "abc-2" });
});
