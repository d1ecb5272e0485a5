import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { samplesWith } from "../../needs/samples.ts";
import { newSqlitePath } from "../../support/database.ts";
import { folderOf } from "../../support/definitions.ts";
import { startFhir, startMock } from "../../support/mock-server.ts";
import { SPAWN, serveCli } from "../../support/process.ts";
import { refresh } from "../../support/registry.ts";
import { resource, statement } from "../../support/statements.ts";
import { subscribeOverWs } from "../../support/subscribe.ts";

const SECRET = "Q7777q7777q";
const MARK = /q7777/i;
const FIELDS = `needs { capability } skipped { value } blockers { capability needs example { reason } }
  shapes { nodes { missing { capability reason } } }`;
const AFFECTS = "affects(needs: $needs) { capability reason }";
const SAVE = 'saveApp(name: "chart", needs: $needs) { app { needs } userErrors { message } }';

test("nothing of a document but its expressions is answered, logged, sent, stored or kept", async () => {
  const samples = samplesWith(SECRET).map(([, document]) => document);
  const har = samples.find((each) => each.includes('"entries"'));
  const mock = await startFhir(statement([resource("Patient"), resource("Observation")]));
  const alerts = [];
  const receiver = await startMock(async (request, response) => {
    alerts.push(await text(request));
    response.end();
  });
  const cwd = folderOf({
    "app.har": har,
    "capgraph.json": {
      servers: [`a=${mock.url}`],
      apps: [{ name: "fixed", file: "app.har" }],
      webhooks: [{ name: "ci", url: receiver.url, affecting: { app: "fixed" } }],
    },
  });
  const database = newSqlitePath();
  const env = { NODE_OPTIONS: "--heapsnapshot-signal=SIGUSR2" };
  const api = await serveCli(["--config", "capgraph.json", "--log-level", "debug"], {
    cwd,
    database,
    env,
  });

  const answers = [];
  // The padding makes it long enough to be read on a thread.
  for (const document of [...samples, har.slice(0, -20), har + " ".repeat(100_000), SECRET]) {
    for (const needs of [{ document }, { document, app: "fixed" }, document]) {
      answers.push(
        await api.request(`query ($needs: Needs!) { compatibility(needs: $needs) { ${FIELDS} } }`, {
          needs,
        }),
        await api.request(`mutation ($needs: Needs!) { ${SAVE} }`, { needs }),
      );
    }
  }
  answers.push(
    await api.query(
      `{ compatibility(needs: { document: "GET Patient/${SECRET}" }) { ${FIELDS} } }`,
    ),
  );
  const subscription = subscribeOverWs(
    api.url,
    `subscription ($needs: Needs!) { capabilitiesChanged(affecting: $needs, after: "0") { ${AFFECTS} } }`,
    { variables: { needs: { document: har } } },
  );
  mock.statement = statement([resource("Goal"), resource("Flag")]);
  await refresh(api, "a");
  await expect.poll(() => [subscription.events.length, alerts.length]).toEqual([1, 1]);
  await subscription.close();
  answers.push(
    subscription.events,
    await api.query("{ apps { name needs } webhooks { lastError { message } } }"),
  );
  const metrics = await (await fetch(new URL("/metrics", api.url))).text();

  if (SPAWN) {
    await api.query('{ server(id: "a-cached-query") { id } }');
    const heap = await heapOf(api.child, cwd);
    expect(heap.includes("a-cached-query")).toBe(true);
    expect(heap.match(/.{0,80}q7777.{0,80}/gi)).toBeNull();
  }
  const { stdout, stderr } = await api.stop();
  const folder = dirname(database);
  const stored = readdirSync(folder).map((name) => readFileSync(join(folder, name), "latin1"));

  for (const kept of [answers, alerts, stored])
    expect(JSON.stringify(kept)).toContain("GET Patient/{id}");
  for (const [place, content] of Object.entries({
    answers,
    alerts,
    metrics,
    stdout,
    stderr,
    stored,
  }))
    expect([place, MARK.test(JSON.stringify(content))]).toEqual([place, false]);
});

/** All that the process still holds. */
async function heapOf(child, cwd) {
  child.kill("SIGUSR2");
  const read = () => {
    const name = readdirSync(cwd).find((each) => each.endsWith(".heapsnapshot"));
    return name ? readFileSync(join(cwd, name), "latin1") : "";
  };
  await expect
    .poll(() => read().trimEnd().endsWith('"]}'), { interval: 500, timeout: 50_000 })
    .toBe(true);
  return read();
}
