import { expect, test } from "vitest";
import { FetchError, fetchStatement, supports, UrlError } from "../../src/node/index.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { statement } from "../support/statements.ts";

const SECRETS = { bearerToken: "s3cret\n", headers: { "X-Api-Key": "k3y" } };

test("the statement comes with its SMART document, both asked for with the credential", async () => {
  const smart = { token_endpoint: "token", capabilities: ["launch-ehr"] };
  const mock = await startFhir(statement(), smart);
  const fetched = await fetchStatement(new URL(`${mock.url}/r4/metadata`), SECRETS);

  expect(supports(fetched, "smart:launch-ehr")).toBe(true);
  expect(fetched.smart.tokenEndpoint).toBe(`${mock.url}/token`);
  const sent = { headers: { authorization: "Bearer s3cret", "x-api-key": "k3y" } };
  expect(mock.requests).toMatchObject([sent, sent]);
});

test("no secret follows a redirect to another origin", async () => {
  const other = await startFhir();
  const mock = await startMock(({ url }, response) =>
    response.writeHead(302, { location: other.url + url }).end(),
  );
  expect((await fetchStatement(mock.url, SECRETS)).fhirVersion).toBe("4.0.1");
  expect(JSON.stringify(other.requests)).not.toMatch(/s3cret|k3y/);
});

test("failures have their class and code", async () => {
  const [locked, silent] = [await startFhir(), await startMock(() => {})];
  locked.status = 401;
  const refusal = await fetchStatement(locked.url, SECRETS).catch((error) => error);

  expect(refusal).toBeInstanceOf(FetchError);
  expect(refusal).toMatchObject({ code: "UNAUTHORIZED", httpStatus: 401 });
  await expect(fetchStatement(silent.url, { timeoutMs: 50 })).rejects.toMatchObject({
    code: "TIMEOUT",
  });
  await expect(fetchStatement("hospital.json")).rejects.toThrow(UrlError);
});

test("an abort rejects, even when only the SMART document is awaited", async () => {
  const controller = new AbortController();
  const mock = await startMock(({ url }, response) => {
    if (!url.endsWith("/metadata")) return;
    sendJson(response, statement());
    setTimeout(() => controller.abort(new Error("No longer wanted")), 100);
  });
  await expect(fetchStatement(mock.url, controller)).rejects.toThrow("No longer wanted");
});
