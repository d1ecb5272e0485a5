import { describe, expect, onTestFinished, test } from "vitest";
import { createCapgraph } from "../../src/node/index.ts";
import { TOKENS } from "../support/access.ts";
import { expectAccessible, openConsole, openPage } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startMock } from "../support/mock-server.ts";
import { freePort } from "../support/ports.ts";

const SAMPLES = { servers: ["examples/statements"] };

const connectionOf = (page) => () => page.getByRole("banner").getByRole("status").textContent();
const linkTo = (page, id) => page.locator(`main a[href="#/servers/${id}"]`);

describe.skipIf(!process.env.TEST_BROWSER)("the console", () => {
  test("asks for a token, refuses a wrong one, and keeps the right one for the tab", async () => {
    const capgraph = await startCapgraph({ ...SAMPLES, ...TOKENS });
    const page = await openConsole(capgraph, "", { expected: /status of 401/ });
    const alert = page.getByRole("alert");
    async function give(token) {
      await alert.getByLabel("Access token").fill(token);
      await page.keyboard.press("Enter");
    }

    await alert.getByText("needs a token").waitFor();
    await expectAccessible(page);
    await give("wrong-token");
    await expect
      .poll(() => alert.allTextContents())
      .toEqual([expect.stringContaining("not one that this server accepts")]);
    await give("read-token");
    await linkTo(page, "lab").waitFor();
    await expect.poll(connectionOf(page)).toBe("Live");

    await page.reload();
    await linkTo(page, "lab").waitFor();
    expect(page.url() + (await page.content())).not.toContain("read-token");
    await page.getByText("Token set").click();
    await page.getByRole("button", { name: "Forget token" }).click();
    await alert.getByText("needs a token").waitFor();
    await expect.poll(connectionOf(page)).toBe("Needs a token");
    expect(await page.getByText("Live updates have stopped").count()).toBe(0);
    expect(await linkTo(page, "lab").count()).toBe(0);
  });

  test("says when it is disconnected, and catches up by itself", async () => {
    const port = await freePort();
    const before = await startCapgraph({ servers: ["examples/statements/lab.json"], port });
    const page = await openConsole(before, "", { expected: /ERR_CONNECTION|WebSocket|of 503/ });
    await linkTo(page, "lab").waitFor();
    await expect.poll(connectionOf(page)).toBe("Live");

    await before.close();
    await page.getByText("Live updates have stopped").waitFor();
    expect(await linkTo(page, "lab").count()).toBe(1);
    await expectAccessible(page);

    await startCapgraph({ ...SAMPLES, port });
    await linkTo(page, "hospital").waitFor();
    expect(await connectionOf(page)()).toBe("Live");
  });

  test("works under a path prefix, given with no last slash", async () => {
    const capgraph = await createCapgraph({ ...SAMPLES, database: ":memory:", logLevel: "silent" });
    const host = await startMock((request, response) => {
      if (!request.url.startsWith("/tools/fhir")) return response.writeHead(404).end();
      // As Express mounts a handler.
      request.originalUrl = request.url;
      request.url = request.url.slice("/tools/fhir".length) || "/";
      capgraph.handler(request, response);
    });
    host.server.on("upgrade", capgraph.upgrade);
    onTestFinished(capgraph.close);

    const page = await openPage(`${host.url}/tools/fhir#/?search=lab`);
    await linkTo(page, "lab").waitFor();
    expect(page.url()).toBe(`${host.url}/tools/fhir/#/?search=lab`);
    await expect.poll(connectionOf(page)).toBe("Live");
  });

  test("opens a view's query and variables in GraphiQL, ready to run", async () => {
    const page = await openConsole(await startCapgraph(SAMPLES), "#/?search=research");
    const opening = page.waitForEvent("popup");
    await page.getByRole("link", { name: "Open in GraphiQL" }).click();
    const graphiql = await opening;
    const textOf = (name) => () => graphiql.getByRole("region", { name }).first().innerText();

    await expect.poll(textOf("Operation Editor"), { timeout: 40_000 }).toContain("FleetServers");
    await expect.poll(textOf("Variables")).toContain('"research"');
    await graphiql.getByRole("button", { name: "Execute query" }).click();
    await expect.poll(textOf("Result Window")).toMatch(/"totalCount":\s1,/);
  });

  test("shares an open server with no page of another origin", async () => {
    const capgraph = await startCapgraph({ ...SAMPLES, allowNetworks: ["127.0.0.1"] });
    const site = await startMock((_request, response) => response.end("Another site"));
    const page = await openPage(site.url, { expected: /^(Requested|Logged)/ });
    const query = `mutation { registerServer(input: { baseUrl: "${site.url}" }) { server { id } } }`;

    const tryAll = (from) =>
      from.evaluate(
        async ([url, query]) => {
          const succeeds = (target, event) =>
            new Promise((resolve) => {
              target.addEventListener(event, () => resolve(true));
              target.addEventListener("error", () => resolve(false));
            });
          const badge = Object.assign(new Image(), { src: new URL("/badge/lab.svg", url) });
          const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
          const loads = Promise.all([succeeds(badge, "load"), succeeds(socket, "open")]);
          // A form's body needs no preflight, so the browser sends it.
          await fetch(url, {
            method: "POST",
            mode: "no-cors",
            body: new URLSearchParams({ query }),
          });
          const read = await fetch(`${url}?query={__typename}`).catch(() => ({ ok: false }));
          return [read.ok, ...(await loads)];
        },
        [capgraph.url, query],
      );
    const count = async () =>
      (await capgraph.query("{ servers { totalCount } }")).servers.totalCount;

    expect([await tryAll(page), await count()]).toEqual([[false, false, false], 4]);
    const own = await openPage(new URL("/healthz", capgraph.url).href, { expected: /of 404/ });
    expect([await tryAll(own), await count()]).toEqual([[true, true, true], 5]);
  });
});
