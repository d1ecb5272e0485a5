import { createServer } from "node:http";
import { describe, expect, test } from "vitest";
import { createAddressGuard } from "../../src/remote/address-guard.ts";
import { startFhir, startMock } from "../support/mock-server.ts";
import { asText, failure, listen, startRemote, target } from "./setup.ts";

const words = (text) => text.trim().split(/\s+/);

describe("classifying, with no I/O", () => {
  const check = (host, allowed = []) => createAddressGuard(allowed).checkLiteral(`http://${host}/`);

  test.each(
    words(`0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.1.1 172.31.255.255 192.0.0.8 192.0.2.1
      192.168.1.1 198.19.0.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 2130706433 0x7f.1
      0177.0.0.1 127.0.0.1. localhost LOCALHOST. app.localhost [::] [::1] [fe80::1] [fec0::1]
      [fd00::1] [ff02::1] [100::1] [2001::1] [2001:db8::1] [3fff::1] [::ffff:127.0.0.1] [::10.0.0.1]
      [::ffff:0:10.0.0.1] [64:ff9b::10.0.0.1] [64:ff9b:1::1] [2002:c0a8:101::1]`),
  )("blocks %s", (host) => {
    expect(() => check(host)).toThrow(/--allow-network/);
  });

  test.each(
    words("example.org notlocalhost 172.32.0.1 [2600::1] [::ffff:11.0.0.1] [64:ff9b::11.0.0.1]"),
  )("permits %s", (host) => {
    expect(() => check(host)).not.toThrow();
  });

  test.each([
    ["10.0.0.0/8", "[::ffff:10.9.9.9]", "192.168.0.1"],
    ["127.0.0.1", "localhost", "127.0.0.2"],
    ["fd00::/8", "[fd12::1]", "[fc00::1]"],
  ])("allowing %s permits %s but not %s", (network, inside, outside) => {
    expect(() => check(inside, [network])).not.toThrow();
    expect(() => check(outside, [network])).toThrow(/--allow-network/);
  });

  test.each(["", "10", "10.0.0.0/33", "10.0.0.0/", "::/129", "lan"])("%j is no network", (text) => {
    expect(() => createAddressGuard([text])).toThrow(/is not a network.*10\.0\.0\.0\/8/);
  });

  test("only the permitted DNS answers are kept", () => {
    const answers = ["fe80::1%eth0", "10.0.0.1", "11.0.0.1"].map((address) => ({ address }));
    expect(createAddressGuard([]).checkAnswers("a.test", answers)).toEqual([answers[2]]);
  });
});

describe("on loopback", () => {
  const guarded = (url) => target(url, { trusted: false });

  test.each(["127.0.0.1", "localhost", "fhir.test"])("%s is not contacted", async (host) => {
    const mock = await startFhir();
    const url = `http://${host}:${mock.port}`;
    const remote = startRemote();
    const limits = { trusted: false, timeoutMs: 30_000 };
    const errors = await Promise.all([
      failure(remote.fetchMetadata(guarded(url), asText)),
      failure(remote.download(url, limits)),
      failure(remote.post(url, { ...limits, headers: {}, body: "" })),
    ]);
    expect(errors.map(({ code }) => code)).toEqual(Array(3).fill("ADDRESS_BLOCKED"));
    expect(mock.requests).toEqual([]);
  });

  test("a trusted request's connection is not lent to a guarded one", async () => {
    const url = `http://fhir.test:${(await startFhir()).port}`;
    const remote = startRemote();
    await remote.fetchMetadata(target(url), asText);
    expect((await failure(remote.fetchMetadata(guarded(url), asText))).code).toBe(
      "ADDRESS_BLOCKED",
    );
  });

  test("neither a redirect nor a changed DNS answer leaves the allowed network", async () => {
    let reached = 0;
    const inner = createServer((_request, response) => response.end(String(++reached)));
    const port = await listen(inner, "127.0.0.2");
    const mock = await startMock((request, response) => {
      const moved = { location: `http://127.0.0.2:${port}/` };
      response.writeHead(request.url === "/moved" ? 302 : 200, { ...moved, connection: "close" });
      response.end();
    });
    const addresses = ["127.0.0.1", "127.0.0.2"];
    const lookup = async () => [{ address: addresses.shift(), family: 4 }];
    const remote = startRemote({ allowNetworks: ["127.0.0.1"] }, { lookup });
    const probe = (url, path = "") => failure(remote.probe(guarded(url), path));

    await remote.probe(guarded(`http://fhir.test:${mock.port}`), "");
    expect((await probe(`http://fhir.test:${port}`)).code).toBe("ADDRESS_BLOCKED");
    expect((await probe(mock.url, "moved")).code).toBe("ADDRESS_BLOCKED");
    expect(reached).toBe(0);
  });
});
