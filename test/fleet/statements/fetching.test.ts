import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { graphql } from "../../generated/index.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { QUIRKS } from "../../support/quirks.ts";
import { hold, idsOf, SAMPLES, UNTHROTTLED } from "../../support/samples.ts";
import { statement } from "../../support/statements.ts";

const Fetched = graphql(`
  query Fetched($id: ID!) {
    server(id: $id) {
      baseUrl
      statement { capabilities }
      freshness { error { code message httpStatus } }
    }
  }
`);
const Smart = graphql(`
  query Smart {
    server(id: "a") {
      smart { source tokenEndpoint capabilities supportsLaunch }
      supports(capability: "smart:launch-ehr")
    }
  }
`);
const Terminology = graphql(`
  query Terminology {
    server(id: "a") { terminology { codeSystems { uri versions } } }
  }
`);
const WithPatient = graphql(`
  query WithPatient {
    servers(where: { supports: ["Patient"] }) { nodes { id } }
  }
`);

const HOSPITAL = readFileSync(`${SAMPLES}/hospital.json`);
const startOn = (mock, options = {}) =>
  startCapgraph({ servers: [`a=${mock.url}/fhir`], firstReadWait: 30, ...UNTHROTTLED, ...options });
const fetched = async (capgraph, id = "a") => (await capgraph.query(Fetched, { id })).server;

test.each(Object.keys(QUIRKS))("a server with the quirk %j answers as its file", async (quirk) => {
  const mock = await startMock(QUIRKS[quirk](HOSPITAL));
  const capgraph = await startOn(mock, { servers: [`a=${mock.url}`, `${SAMPLES}/hospital.json`] });
  const [overHttp, fromFile] = [await fetched(capgraph), await fetched(capgraph, "hospital")];

  expect(overHttp.freshness.error).toBeNull();
  expect(overHttp.statement.capabilities).toContain("Group/$export");
  expect(overHttp.statement).toEqual(fromFile.statement);
});

test("a base URL is normalised", async () => {
  const mock = await startFhir();
  const capgraph = await startOn(mock, { servers: [`a=${mock.url}/FHIR/metadata`] });

  expect((await fetched(capgraph)).baseUrl).toBe(`${mock.url}/FHIR`);
  expect(mock.requests.map(({ url }) => url)).toContain("/FHIR/metadata");
});

test.each([
  ["UNAUTHORIZED", 401, {}, /credential/],
  ["RATE_LIMITED", 429, {}, /429/],
  ["HTTP_STATUS", 404, {}, /404/],
  ["HTTP_STATUS", 500, {}, /500/],
  ["NOT_A_STATEMENT", 200, "<!DOCTYPE html><html><body>Sign in</body></html>", /HTML/],
  ["NOT_A_STATEMENT", 200, { resourceType: "OperationOutcome" }, /OperationOutcome/],
])("%s is reported for a %i with %j", async (code, httpStatus, body, cause) => {
  const mock = await startMock((_request, response) => sendJson(response, body, httpStatus));

  expect(await fetched(await startOn(mock))).toMatchObject({
    statement: null,
    freshness: { error: { code, httpStatus, message: expect.stringMatching(cause) } },
  });
});

test("a cut connection is CONNECTION, and https to a plain port is TLS", async () => {
  const mock = await startMock((request) => request.socket.destroy());
  const servers = [`cut=${mock.url}`, `plain=${mock.url.replace("http", "https")}`];
  const capgraph = await startOn(mock, { servers });

  expect((await fetched(capgraph, "cut")).freshness.error.code).toBe("CONNECTION");
  expect((await fetched(capgraph, "plain")).freshness.error.code).toBe("TLS");
});

test("no more requests are open to a host than its limit", async () => {
  const mock = await startFhir();
  const release = hold(mock);
  const ids = ["a", "b", "c", "d", "e", "f"];
  const servers = ids.map((id) => `${id}=${mock.url}/${id}`);
  const capgraph = await startOn(mock, { servers, hostConcurrency: 2 });
  const answer = capgraph.query(WithPatient);

  await expect.poll(() => mock.requests.length).toBeGreaterThanOrEqual(2);
  // A round trip gives a third request the time to arrive, had it been sent.
  await capgraph.query("{ __typename }");
  expect(mock.requests).toHaveLength(2);
  release();
  expect(idsOf((await answer).servers)).toEqual(ids);
});

test("requests to a host begin no faster than its rate", async () => {
  const mock = await startFhir();
  const servers = ["a", "b", "c"].map((id) => `${id}=${mock.url}/${id}`);
  const began = performance.now();
  const capgraph = await startOn(mock, { servers, hostRate: 4 });
  await capgraph.query(WithPatient);

  await expect.poll(() => mock.requests.length).toBeGreaterThan(4);
  // A lower bound, which a slow machine cannot break.
  expect(performance.now() - began).toBeGreaterThan(950);
});

test("the SMART document wins over the statement's extensions", async () => {
  const mock = await startFhir(HOSPITAL, {
    token_endpoint: "/auth/token",
    capabilities: ["launch-standalone"],
  });

  expect((await (await startOn(mock)).query(Smart)).server).toEqual({
    smart: {
      source: "WELL_KNOWN",
      tokenEndpoint: `${mock.url}/auth/token`,
      capabilities: ["launch-standalone"],
      supportsLaunch: true,
    },
    supports: "NO",
  });
});

test("without a SMART document, the statement's extensions answer", async () => {
  const capgraph = await startOn(await startFhir(HOSPITAL));

  expect((await capgraph.query(Smart)).server).toMatchObject({
    smart: { source: "STATEMENT", tokenEndpoint: "https://hospital.example.org/oauth/token" },
    supports: "YES",
  });
});

test("terminology is fetched when first asked for, and once", async () => {
  const terminology = {
    resourceType: "TerminologyCapabilities",
    codeSystem: [{ uri: "http://loinc.org", version: [{ code: "2.77" }] }],
  };
  const mock = await startMock(({ url }, response) =>
    sendJson(response, url.includes("mode=terminology") ? terminology : statement()),
  );
  const capgraph = await startOn(mock);
  await fetched(capgraph);
  expect(mock.count("mode=terminology")).toBe(0);

  const answers = await Promise.all([capgraph.query(Terminology), capgraph.query(Terminology)]);
  for (const { server } of [...answers, await capgraph.query(Terminology)]) {
    expect(server.terminology.codeSystems).toEqual([
      { uri: "http://loinc.org", versions: ["2.77"] },
    ]);
  }
  expect(mock.count("mode=terminology")).toBe(1);
});

test("terminology is null where the server ignores the mode", async () => {
  const capgraph = await startOn(await startFhir());

  expect((await capgraph.query(Terminology)).server.terminology).toBeNull();
});
