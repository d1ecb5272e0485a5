import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";
import { sendJson, startFhir } from "../../support/mock-server.ts";
import { serveCli } from "../../support/process.ts";
import { folderOf } from "../../support/samples.ts";
import { startTokenServer } from "../../support/token-server.ts";

test("protected servers are read, and no secret is stored, logged or shown", async () => {
  const [fhir, good, bad] = [await startFhir(), await startTokenServer(), await startTokenServer()];
  bad.refusal = [{ error: "invalid_client", error_description: "hush-file is wrong" }, 400];
  const { handler } = fhir;
  fhir.handler = (request, response) =>
    /^Bearer (granted-1|hush-env)$/.test(request.headers.authorization)
      ? handler(request, response)
      : sendJson(response, request.headers, 401);
  const origins = [fhir.url];
  const oauth = { type: "oauth", origins, clientId: "app", clientSecret: { file: "secret.txt" } };
  const credentials = {
    fixed: { type: "bearer", origins, token: { env: "NORTH_TOKEN" } },
    granted: { ...oauth, tokenUrl: good.tokenUrl },
    refused: { ...oauth, tokenUrl: bad.tokenUrl },
    wrong: { type: "bearer", origins, token: "hush-inline" },
  };
  const servers = Object.keys(credentials).map((id) => ({
    id,
    name: id,
    baseUrl: `${fhir.url}/${id}`,
    credential: id,
  }));
  const folder = folderOf({ "c.json": { credentials, servers }, "secret.txt": "hush-file\n" });
  const data = folderOf({});
  const capgraph = await serveCli(["--config", join(folder, "c.json"), "--log-level", "debug"], {
    database: join(data, "capgraph.db"),
    env: { NORTH_TOKEN: "hush-env" },
  });

  const query =
    "{ servers { nodes { statement { release } freshness { error { code message } } } } }";
  const read = { statement: { release: "R4" }, freshness: { error: null } };
  const failed = (cause) => ({
    statement: null,
    freshness: { error: { code: "UNAUTHORIZED", message: expect.stringContaining(cause) } },
  });
  const nodes = async () => (await capgraph.query(query)).servers.nodes;
  await expect
    .poll(nodes)
    .toEqual([read, read, failed("invalid_client"), failed("refused the credential")]);
  const answer = JSON.stringify(await nodes());
  const { stdout, stderr } = await capgraph.stop();
  const stored = readdirSync(data).map((name) => readFileSync(join(data, name), "latin1"));

  expect(stored.join()).toContain("invalid_client");
  expect([answer, stdout, stderr, ...stored].join().match(/hush-|granted-1/g)).toBeNull();
});

test.each([
  ["gone", /server a: No credential has this name/],
  ["north", /server a: .*may not be sent to/],
])("a configured server that cannot use %s stops the start", async (credential, message) => {
  const [fhir, other] = [await startFhir(), await startFhir()];
  const starting = startCapgraph({
    credentials: { north: { type: "bearer", origins: [other.url], token: "x" } },
    servers: [{ id: "a", baseUrl: fhir.url, credential }],
  });
  await expect(starting).rejects.toThrow(message);
  expect(fhir.requests).toEqual([]);
});
