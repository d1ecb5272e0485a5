import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { FetchError } from "../../src/remote/errors.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { asText, failure, listen, startRemote, target } from "./setup.ts";

const limits = { trusted: true, timeoutMs: 30_000 };
const zeros = Buffer.alloc(1_000_000);

function repeat(response, chunk) {
  const timer = setInterval(() => response.write(chunk), 5);
  response.on("close", () => clearInterval(timer));
}

describe("a misbehaving server", () => {
  test.each([
    ["a huge header", "TOO_LARGE", (r) => r.setHeader("x-big", "x".repeat(100_000)).end()],
    ["an endless body", "TOO_LARGE", (r) => repeat(r, zeros)],
    ["a gzip bomb", "TOO_LARGE", (r) => r.end(gzipSync(zeros))],
    [
      "a brotli bomb",
      "TOO_LARGE",
      (r) => r.setHeader("content-encoding", "br").end(brotliCompressSync(zeros)),
    ],
    ["a cut gzip", "CONNECTION", (r) => r.end(gzipSync("statement").subarray(0, 14))],
    ["a dripping body", "TIMEOUT", (r) => repeat(r, " ")],
    ["silence", "TIMEOUT", () => {}],
    ["an endless error page", "HTTP_STATUS", (r) => repeat(r.writeHead(500), " ")],
    ["a redirect loop", "HTTP_STATUS", (r) => r.writeHead(302, { location: "?secret" }).end()],
    [
      "a redirect to no URL",
      "HTTP_STATUS",
      (r) => r.writeHead(302, { location: "data:,secret" }).end(),
    ],
    ["a mid-body close", "CONNECTION", (r) => r.write("{", () => r.destroy())],
    ["a mid-body reset", "CONNECTION", (r) => r.write("{", () => r.socket.resetAndDestroy())],
    ["another protocol", "CONNECTION", (r) => r.socket.end("secret\r\n")],
  ])("with %s is %s, and frees its slot", async (_name, code, answer) => {
    const mock = await startMock((_request, response) => answer(response));
    const remote = startRemote({ maxBodyBytes: 100_000, hostConcurrency: 1 });
    const server = target(`${mock.url}?secret`, code === "TIMEOUT" ? { timeoutMs: 200 } : {});
    const error = await failure(remote.fetchMetadata(server, asText));
    expect(error).toBeInstanceOf(FetchError);
    expect(error).toMatchObject({ code, message: expect.not.stringContaining("secret") });
    mock.handler = (_request, response) => response.end("ok");
    expect((await remote.fetchMetadata(target(mock.url), asText)).value).toBe("ok");
  });

  test("that is stopped, or has no address, says which", async () => {
    const mock = await startFhir();
    await mock.stop();
    const remote = startRemote({}, { lookup: () => Promise.reject({ code: "ENOTFOUND" }) });
    expect((await failure(remote.probe(target(mock.url), ""))).message).toMatch(/refused/);
    expect((await failure(remote.probe(target("http://fhir.test"), ""))).code).toBe("DNS");
  });

  test("that never finishes a handshake times out, and loses its socket", async () => {
    let closed = false;
    const silent = createServer((socket) => socket.resume().on("close", () => (closed = true)));
    const server = target(`https://127.0.0.1:${await listen(silent)}`, { timeoutMs: 500 });
    expect((await failure(startRemote().probe(server, ""))).code).toBe("TIMEOUT");
    await expect.poll(() => closed).toBe(true);
  });

  test("is asked again after resetting a kept connection, but not a new one", async () => {
    const used = new Set();
    const mock = await startMock(({ socket }, response) => {
      if (used.has(socket)) return socket.resetAndDestroy();
      used.add(socket);
      response.end();
    });
    const remote = startRemote();
    await remote.probe(target(mock.url), "");
    await remote.probe(target(mock.url), "");
    expect(mock.requests).toHaveLength(3);
    mock.handler = ({ socket }) => socket.destroy();
    expect((await failure(remote.probe(target(mock.url), ""))).code).toBe("CONNECTION");
    expect(mock.requests).toHaveLength(5);
  });
});

describe("waiting", () => {
  test("one deadline covers all negotiations", async () => {
    const mock = await startMock((_, response) => setTimeout(sendJson, 150, response, "", 406));
    const result = startRemote().fetchMetadata(target(mock.url, { timeoutMs: 400 }), asText);
    expect((await failure(result)).code).toBe("TIMEOUT");
  });

  test("neither the queue nor the parser counts against the deadline", async () => {
    const mock = await startMock(({ url }, response) =>
      setTimeout(() => response.end(), url === "/slow" ? 1600 : 0),
    );
    const remote = startRemote({ hostConcurrency: 1 });
    const [, { latencyMs }] = await Promise.all([
      remote.probe(target(mock.url), "slow"),
      remote.fetchMetadata(target(mock.url, { timeoutMs: 1500 }), { read: () => sleep(1600) }),
    ]);
    expect(latencyMs).toBeLessThan(1500);
  });

  test("hanging SMART requests leave room for a statement", async () => {
    const mock = await startMock(({ url }, response) => url === "/metadata" && response.end());
    const remote = startRemote();
    const settled = vi.fn();
    for (let i = 0; i < 8; i++) remote.fetchSmart(target(mock.url)).catch(settled);
    await remote.fetchMetadata(target(mock.url), asText);
    expect(settled).not.toHaveBeenCalled();
  });

  test.each(["signal", "close"])("%s aborts what is in flight or queued", async (how) => {
    const mock = await startMock(() => {});
    const remote = startRemote();
    const controller = new AbortController();
    const probe = () => failure(remote.probe(target(mock.url, { signal: controller.signal }), ""));
    const calls = Array.from({ length: 20 }, probe);
    await expect.poll(() => mock.requests.length).toBe(4);
    if (how === "close") await remote.close();
    else controller.abort();
    const errors = await Promise.all([...calls, probe()]);
    expect(new Set(errors.map(({ name }) => name))).toEqual(new Set(["AbortError"]));
    expect(mock.requests).toHaveLength(4);
  });
});

describe("a credential", () => {
  const giving = (headers) => ({ headers: async () => headers, rejected: vi.fn() });

  test("stops at the first redirect to another origin, even one that leads back", async () => {
    const other = await startMock((_, r) => r.writeHead(302, { location: `${home.url}/c` }).end());
    const next = new Map([
      ["/a", "/b"],
      ["/b", other.url],
    ]);
    const home = await startMock(({ url }, response) =>
      response.writeHead(next.has(url) ? 307 : 401, { location: next.get(url) ?? "" }).end(),
    );
    const credential = giving({ "X-Key": "secret" });
    const remote = startRemote();
    await failure(remote.probe(target(home.url, { credential }), "a"));
    const keys = [...home.requests, ...other.requests].map(({ headers }) => headers["x-key"]);
    expect(keys).toEqual(["secret", "secret", undefined, undefined]);
    expect(credential.rejected).not.toHaveBeenCalled();
    await failure(remote.probe(target(home.url, { credential }), "c"));
    expect(credential.rejected).toHaveBeenCalledOnce();
  });

  test("can fetch its token from the same host, through the only slot", async () => {
    const mock = await startMock((_request, response) => response.end("token"));
    const remote = startRemote({ hostConcurrency: 1 });
    const headers = async () => {
      const { body } = await remote.post(mock.url, { ...limits, headers: {}, body: "grant" });
      return { authorization: `Bearer ${body}` };
    };
    await remote.probe(target(mock.url, { credential: { headers } }), "");
    expect(mock.requests[1].headers.authorization).toBe("Bearer token");
  });

  test.each([
    ["CONNECTION", giving({ "x-key": "secret\r\nx: y" })],
    ["UNAUTHORIZED", { headers: () => Promise.reject(new Error("secret")) }],
    ["TIMEOUT", { headers: () => new Promise(() => {}) }],
  ])("that is broken gives %s, and is not quoted", async (code, credential) => {
    const server = target((await startFhir()).url, { credential, timeoutMs: 500 });
    const error = await failure(startRemote().probe(server, ""));
    expect(error).toMatchObject({ code, message: expect.not.stringContaining("secret") });
  });
});

test("a download unpacks gzip unless told not to, within its own limit", async () => {
  const packed = gzipSync("x".repeat(100));
  const mock = await startMock((_request, response) => response.end(packed));
  const download = (options) => startRemote().download(mock.url, { ...limits, ...options });
  expect(String(await download())).toBe("x".repeat(100));
  expect(await download({ gunzip: false })).toEqual(packed);
  expect((await failure(download({ maxBytes: 99 }))).code).toBe("TOO_LARGE");
});

test("a post gives any status with its body, and follows no redirect", async () => {
  const mock = await startMock((request, response) =>
    request.pipe(response.writeHead(307, { location: "/elsewhere" })),
  );
  const { status, body } = await startRemote().post(mock.url, {
    ...limits,
    headers: {},
    body: "é",
  });
  expect([status, String(body), mock.requests.length]).toEqual([307, "é", 1]);
});
