import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { createSecureContext } from "node:tls";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { startMock } from "../support/mock-server.ts";
import { listen, startRemote, target } from "./setup.ts";

const pathOf = (name) => fileURLToPath(new URL(`../support/chain/${name}.pem`, import.meta.url));
const pemOf = (name) => readFileSync(pathOf(name), "utf8");

async function start(extras, trusted) {
  const cert = ["leaf", "intermediate", ...extras].map(pemOf).join("");
  const server = createServer({ key: pemOf("leaf"), cert }, (_request, response) =>
    response.setHeader("connection", "close").end(),
  );
  const remote = startRemote(
    {},
    {
      env: { NODE_EXTRA_CA_CERTS: pathOf(trusted) },
      secureContext: createSecureContext({ ca: pemOf(trusted) }),
    },
  );
  return { remote, url: `https://localhost:${await listen(server)}` };
}

// The leaf ends in 2110, its intermediate in 2100, the root in 2120, and the root's cross-signed copy in 2090.
test.each([
  ["an intermediate that ends before the leaf", [], "root", 2100],
  ["an expired cross-signed root", ["expired-cross"], "root", 2100],
  ["a cross-signed root that is not needed", ["cross", "old-root"], "root", 2100],
  ["a cross-signed root that is needed", ["cross"], "old-root", 2090],
])("with %s, the expiry is the verified path's earliest", async (_name, extras, trusted, year) => {
  const { remote, url } = await start(extras, trusted);
  const expiry = async () => (await remote.probe(target(url), "")).certificateExpiresAt;
  // The second connection is one that could resume the first's session.
  expect([await expiry(), await expiry()]).toEqual([Date.UTC(year, 0), Date.UTC(year, 0)]);
});

test("a health path that moves to https has not been redirected elsewhere", async () => {
  const { remote, url } = await start([], "root");
  const { port } = await startMock((request, response) =>
    response.writeHead(301, { location: url + request.url }).end(),
  );
  expect(await remote.probe(target(`http://localhost:${port}`), "health")).toMatchObject({
    certificateExpiresAt: Date.UTC(2100, 0),
    redirectedTo: undefined,
  });
});
