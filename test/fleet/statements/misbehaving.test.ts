import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { pipeline, Readable } from "node:stream";
import { createGzip, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { SPAWN, serveCli } from "../../support/process.ts";
import { refresh, register, serverOf } from "../../support/registry.ts";
import { SOAK } from "../../support/soak.ts";
import { expectFleetServed, GOOD, statementSaying } from "./setup.ts";

// The built product, because only that parses on threads. Of loopback, it may reach one address.
const FLAGS = ["--allow-network", "127.0.0.1", "--host-rate", "unlimited"];
const ERROR = "freshness { error { code message } }";
const SPACES = Buffer.alloc(2 ** 20, " ");
const GZIP = { "content-encoding": "gzip" };

const endless = () =>
  new Readable({
    read: function () {
      this.push(SPACES);
    },
  });
const sending = (body, headers) => (_, response) => sendJson(response, body, 200, headers);
const redirectTo = (location) => (request, response) =>
  response.writeHead(302, { location: location(request) }).end();

/** As below, but each takes seconds to reach its limit. */
const NEVER_ENDING = {
  "endless-body": [(_, response) => pipeline(endless(), response, () => {}), "TOO_LARGE", /32 MB/],
  "endless-gzip": [
    (_, response) =>
      pipeline(endless(), createGzip({ level: 1 }), response.writeHead(200, GZIP), () => {}),
    // It is unpacked only once it is whole, so a slow machine meets the deadline first.
    expect.stringMatching(/TOO_LARGE|TIMEOUT/),
    /./,
  ],
  "gzip-bomb": [
    sending(gzipSync(Buffer.concat(Array(4096).fill(gzipSync(SPACES)))), GZIP),
    "TOO_LARGE",
    /32 MB/,
  ],
  "slow-drip": [
    (_, response) => {
      const timer = setInterval(() => response.write(" "), 50);
      response.on("close", () => clearInterval(timer));
    },
    "TIMEOUT",
    /./,
  ],
};

/** By id: what the server does, and the code and message of the error that it earns. */
const MISBEHAVIOURS = {
  ...(SOAK && NEVER_ENDING),
  "redirect-loop": [redirectTo(({ url }) => url), "HTTP_STATUS", /redirect/],
  "blocked-redirect": [
    redirectTo(({ socket }) => `http://127.0.0.2:${socket.localPort}/metadata`),
    "ADDRESS_BLOCKED",
    /--allow-network/,
  ],
  reset: [
    ({ socket }, response) => response.write('{"resourceType":', () => socket.resetAndDestroy()),
    "CONNECTION",
    /closed the connection/,
  ],
  "huge-headers": [sending(GOOD, { padding: "x".repeat(2 ** 20) }), "TOO_LARGE", /headers/],
  "deep-json": [sending("[".repeat(50_000) + "]".repeat(50_000)), "NOT_A_STATEMENT", /nested/],
  "deep-xml": [
    sending(`<CapabilityStatement>${"<a>".repeat(50_000)}`),
    "NOT_A_STATEMENT",
    /nested/,
  ],
  "deep-yaml": [sending(`${"- ".repeat(5000)}a`), "NOT_A_STATEMENT", /nested/],
  "escapes-in-error": [sending("Sorry\u001b[2J\0"), "NOT_A_STATEMENT", /^\P{C}+$/u],
};

const ODD_TEXTS = { proto: "__proto__", controls: "a\0\u001b[2J\ud800b" };

async function startUntrusted() {
  const pem = readFileSync(new URL("../../support/localhost.pem", import.meta.url));
  const server = createServer({ key: pem, cert: pem }, sending(GOOD));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return `https://127.0.0.1:${server.address().port}`;
}

test.runIf(SPAWN || SOAK)(
  "each misbehaving server has its own error, and the others are served",
  async () => {
    const api = await serveCli([...FLAGS, "--check-timeout", "5s", "--first-read-wait", "1ms"]);
    const servers = [["bad-certificate", await startUntrusted(), "TLS", /NODE_EXTRA_CA_CERTS/]];
    for (const [id, [handler, ...error]] of Object.entries(MISBEHAVIOURS))
      servers.push([id, (await startMock(handler)).url, ...error]);
    await register(api, { id: "good", baseUrl: (await startFhir(GOOD)).url });
    await refresh(api, "good");
    for (const [id, text] of Object.entries(ODD_TEXTS)) {
      await register(api, { id, baseUrl: (await startFhir(statementSaying(text))).url });
      const { statement } = await refresh(api, id, "statement { software { name } }");
      expect(statement.software.name).toBe(text);
    }

    await Promise.all(servers.map(([id, baseUrl]) => register(api, { id, baseUrl })));
    await expectFleetServed(api, Object.keys(ODD_TEXTS));
    for (const [id, , code, message] of servers) {
      const errorOf = async () => (await serverOf(api, id, ERROR)).freshness.error;
      await expect.poll(errorOf, { interval: 200 }).not.toBeNull();
      expect.soft(await errorOf(), id).toEqual({ code, message: expect.stringMatching(message) });
    }
    await refresh(api, "good");
    await expectFleetServed(api, Object.keys(ODD_TEXTS));

    const { code, stdout, stderr } = await api.stop();
    expect(code).toBe(0);
    expect(stdout + stderr).not.toMatch(/\p{Cc}(?<!\n)/u);
  },
);
