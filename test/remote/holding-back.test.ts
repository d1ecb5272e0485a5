import { describe, expect, test, vi } from "vitest";
import { askForSmart } from "../../src/fleet/statements/ask-for-smart.ts";
import { failureOf } from "../../src/fleet/statements/attempt.ts";
import { createCredentials } from "../../src/remote/credentials/credentials.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { failure, startRemote, target } from "./setup.ts";

const NOW = Date.UTC(2030, 0, 1);
const DATE = "Mon, 01 Jan 2001 00:00:00 GMT";
const DEAD = { code: "TIMEOUT", message: "The host is not answering." };

const failed = async (remote, url, options = {}) =>
  failureOf(await failure(remote.probe(target(url, options), "")));
const answering = (status, headers) => startMock((_, r) => sendJson(r, "", status, headers));

describe("a pause", () => {
  test.each([
    [{ "retry-after": "120" }, 120],
    [{ "x-ms-retry-after-ms": "120000" }, 120],
    [{ date: DATE, "retry-after": "Mon, 01 Jan 2001 00:02:00 GMT" }, 120],
    // The old form names no zone, and is in GMT.
    [{ date: DATE, "retry-after": "Mon Jan  1 00:02:00 2001" }, 120],
    [{ "retry-after": "86400" }, 600],
    [{ "retry-after": "-5" }, undefined],
    [{ "retry-after": "soon" }, undefined],
  ])("of %j with a 503 lasts %s s, and spares the neighbours", async (headers, seconds) => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    vi.spyOn(Date, "now").mockReturnValue(NOW);
    const mock = await answering(503, headers);
    const remote = startRemote();
    const { code, retryAt, message, unsent } = await failed(remote, `${mock.url}/a`);
    expect([code, retryAt, unsent]).toEqual([
      "HTTP_STATUS",
      seconds && NOW + seconds * 1000,
      undefined,
    ]);
    expect(message.includes("asked for a pause")).toBe(seconds !== undefined);
    expect((await failed(remote, `${mock.url}/b`)).httpStatus).toBe(503);
  });

  test("with a 429 holds back the whole host", async () => {
    vi.spyOn(Date, "now").mockReturnValue(NOW);
    const mock = await answering(429, { "retry-after": "86400" });
    const remote = startRemote();
    expect(await failed(remote, `${mock.url}/a`)).toMatchObject({
      code: "RATE_LIMITED",
      retryAt: NOW + 600_000,
      message: expect.stringContaining("until 2030-01-01T00:10:00"),
      unsent: undefined,
    });
    const held = await failed(remote, `${mock.url}/b`);
    expect(held).toMatchObject({ code: "RATE_LIMITED", httpStatus: undefined, unsent: true });
    expect(held.retryAt).toBeGreaterThan(NOW);
    expect(held.retryAt).toBeLessThanOrEqual(NOW + 600_000);
    expect(mock.requests).toHaveLength(1);
  });
});

test("turning a host away fails its waiting GETs, and nothing else", async () => {
  const held = [];
  const mock = await startMock((_request, response) => held.push(response));
  const remote = startRemote({ hostConcurrency: 1 });
  const inFlight = remote.probe(target(mock.url), "first");
  const waiting = [failed(remote, mock.url), failed(remote, mock.url, { background: true })];
  const posted = remote.post(mock.url, { ...target(""), headers: {}, body: "alert" });
  const smart = askForSmart(remote, target(mock.url), { fetch: {} }, 300);
  await expect.poll(() => held.length).toBe(1);

  remote.turnAway("http://127.0.0.1:1/fhir", { code: "DNS", message: "Another port." });
  remote.turnAway(`${mock.url}/another/tenant`, DEAD);
  const later = remote.probe(target(mock.url), "later");
  expect(await Promise.all(waiting)).toEqual(waiting.map(() => ({ ...DEAD, unsent: true })));
  expect((await smart).askedAt).toBe(0);

  mock.handler = (_request, response) => response.end();
  held[0].end();
  await Promise.all([inFlight, posted, later]);
  expect(mock.requests.map(({ url }) => url)).toEqual(["/first", "/", "/later"]);
});

describe("a failure lies elsewhere", () => {
  const cutting = () => startMock(({ socket }) => socket.destroy());
  const redirecting = (location) => answering(302, { location });

  test("at a redirect's other port or host, but not at the server's own", async () => {
    const remote = startRemote({}, { lookup: () => Promise.reject({ code: "ENOTFOUND" }) });
    const own = await startMock(({ url, socket }, response) =>
      url === "/" ? response.writeHead(302, { location: "/next" }).end() : socket.destroy(),
    );
    const urls = [
      (await redirecting((await cutting()).url)).url,
      (await redirecting("http://gone.test")).url,
      own.url,
      "http://gone.test",
    ];
    expect(await Promise.all(urls.map((url) => failed(remote, url)))).toMatchObject([
      { code: "CONNECTION", elsewhere: true },
      { code: "DNS", elsewhere: true },
      { code: "CONNECTION", elsewhere: undefined },
      { code: "DNS", elsewhere: undefined },
    ]);
  });

  test("with a credential or a URL of ours, but not with a proxy", async () => {
    const [{ url }, broken] = [await startFhir(), await cutting()];
    const remote = startRemote();
    const oauth = { type: "oauth", clientId: "id", clientSecret: "secret", tokenUrl: broken.url };
    const credentials = createCredentials({ a: { ...oauth, origins: [url] } }, {}, remote);
    const failures = await Promise.all([
      failed(remote, url, { credential: credentials.get("a") }),
      failed(remote, url, { credential: { headers: () => new Promise(() => {}) }, timeoutMs: 1 }),
      failed(remote, url, { credential: { headers: async () => ({ key: "a\nb" }) } }),
      failed(remote, "ftp://127.0.0.1"),
      failed(startRemote({}, { env: { HTTP_PROXY: broken.url } }), url),
    ]);
    expect(failures.map(({ code, elsewhere }) => [code, elsewhere])).toEqual([
      ["UNAUTHORIZED", true],
      ["TIMEOUT", true],
      ["CONNECTION", true],
      ["CONNECTION", true],
      ["CONNECTION", undefined],
    ]);
  });
});
