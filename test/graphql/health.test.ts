import { describe, expect, test } from "vitest";
import { graphql } from "../generated/index.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { idsOf, UNTHROTTLED } from "../support/samples.ts";
import { statement } from "../support/statements.ts";
import { TRANSPORTS } from "../support/subscribe.ts";

const Changes = graphql(`
  subscription Changes($where: ServerFilter, $after: String = "0") {
    healthChanged(where: $where, after: $after) {
      cursor
      serverId
      previous
      current
      reason
      server { health { status } }
    }
  }
`);
const Status = graphql(`
  query Status {
    server(id: "a") { health { status } freshness { error { code } } }
    down: servers(where: { health: [DOWN] }) { nodes { id } }
  }
`);

const startOn = (...servers) => startCapgraph({ servers, checkInterval: 0.05, ...UNTHROTTLED });
const stepsOf = ({ events }) => events.map(({ previous, current }) => `${previous} ${current}`);

describe.each(TRANSPORTS)("healthChanged over $transport", ({ subscribe }) => {
  test("gives UP, DOWN and UP as a server is stopped and started", async () => {
    const mock = await startFhir();
    const changes = subscribe((await startOn(`a=${mock.url}`)).url, Changes);

    await expect.poll(() => stepsOf(changes)).toEqual(["UNKNOWN UP"]);
    await mock.stop();
    await expect.poll(() => stepsOf(changes)).toEqual(["UNKNOWN UP", "UP DOWN"]);
    await mock.start();
    await expect.poll(() => stepsOf(changes)).toEqual(["UNKNOWN UP", "UP DOWN", "DOWN UP"]);

    expect(changes.errors).toEqual([]);
    expect(changes.events[1]).toMatchObject({
      serverId: "a",
      reason: expect.stringMatching(/refused/i),
    });
    // Each event sees the server as it is then, and not as the first event saw it.
    expect(changes.events.map(({ server }) => server.health.status)).toEqual(["UP", "DOWN", "UP"]);
  });

  test("keeps to its filter, and resumes after a cursor", async () => {
    const [a, b] = [await startFhir(), await startFhir()];
    const { url } = await startOn(`a=${a.url}`, `b=${b.url}`);
    const all = subscribe(url, Changes);
    await expect.poll(() => all.events).toHaveLength(2);
    const onlyB = subscribe(url, Changes, { variables: { where: { ids: ["b"] } } });
    const resumed = subscribe(url, Changes, { variables: { after: all.events[1].cursor } });

    a.status = 500;
    await expect.poll(() => all.events).toHaveLength(3);
    b.status = 500;

    const seenBy = ({ events }) => events.map(({ serverId, current }) => `${serverId} ${current}`);
    await expect.poll(() => seenBy(onlyB)).toEqual(["b UP", "b DOWN"]);
    await expect.poll(() => seenBy(resumed)).toEqual(["a DOWN", "b DOWN"]);
  });

  test("refuses a malformed capability in its filter", async () => {
    const variables = { where: { supports: ["Patient.reed"] } };
    const changes = subscribe((await startOn()).url, Changes, { variables });

    await expect
      .poll(() => changes.errors)
      .toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }]);
  });
});

test("UP takes one answer, DOWN three failures in a row, and UP again two successes", async () => {
  const checks = [];
  const mock = await startMock(({ url }, response) => {
    if (url.includes("/metadata")) checks.push(response);
    else sendJson(response, {}, 404);
  });
  const capgraph = await startOn(`a=${mock.url}`);

  const seen = [];
  for (const httpStatus of [200, 500, 500, 200, 500, 500, 500, 200, 500, 200, 200]) {
    await expect.poll(() => checks).toHaveLength(1);
    sendJson(checks.pop(), statement(), httpStatus);
    // The next check begins only once this one has been judged.
    await expect.poll(() => checks).toHaveLength(1);
    seen.push((await capgraph.query(Status)).server.health.status);
  }

  expect(seen.join(" ")).toBe("UP UP UP UP UP UP DOWN DOWN DOWN DOWN UP");
});

test("a 200 with a login page is not healthy", async () => {
  const mock = await startFhir("<!DOCTYPE html><html><body>Sign in</body></html>");
  const capgraph = await startOn(`a=${mock.url}`);

  await expect.poll(async () => idsOf((await capgraph.query(Status)).down)).toEqual(["a"]);
  expect((await capgraph.query(Status)).server).toEqual({
    health: { status: "DOWN" },
    freshness: { error: { code: "NOT_A_STATEMENT" } },
  });
});
