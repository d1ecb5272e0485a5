import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createNameService } from "../../src/remote/lookup.ts";
import { startFhir } from "../support/mock-server.ts";
import { SOAK } from "../support/soak.ts";
import { failure, startRemote, target } from "./setup.ts";

const LOOPBACK = [{ address: "127.0.0.1", family: 4 }];

/** RFC 1035. It gives `live` names an address, denies `vpn` ones, and never answers for the rest. */
async function startNameServer(latencyMs = 0) {
  const socket = createSocket("udp4");
  const asked = new Set();
  socket.on("message", (query, { address, port }) => {
    const labels = [];
    let at = 12;
    for (; query[at] > 0; at += query[at] + 1)
      labels.push(query.toString("latin1", at + 1, at + 1 + query[at]).toLowerCase());
    asked.add(labels.join("."));
    const isLive = labels[0] === "live";
    if (!isLive && labels[0] !== "vpn") return;
    const header = [query[0], query[1], 0x81, isLive ? 0x80 : 0x83, 0, 1, 0, +isLive, 0, 0, 0, 0];
    const record = isLive ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4, 127, 9, 9, 9] : [];
    const answer = Buffer.from([...header, ...query.subarray(12, at + 5), ...record]);
    const timer = setTimeout(() => socket.send(answer, port, address), latencyMs);
    socket.once("close", () => clearTimeout(timer));
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => void socket.close());
  return { asked, nameServers: [`127.0.0.1:${socket.address().port}`] };
}

/** With a system like libuv's: two look-ups at a time, of which a `dead` name's hangs until `free`. */
async function start({ latencyMs, ...options } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-hosts-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const hostsFile = join(folder, "hosts");
  writeFileSync(hostsFile, "127.0.0.1 first.test\tListed.test # dead1.test\n");
  const hanging = [];
  const system = vi.fn(async (name) => {
    if (hanging.length < 2 && !name.startsWith("dead")) return LOOPBACK;
    await new Promise((resolve) => hanging.push(resolve));
    throw { code: "EAI_AGAIN" };
  });
  const { asked, nameServers } = await startNameServer(latencyMs);
  const names = createNameService({ system, nameServers, hostsFile, ...options });
  onTestFinished(names.close);
  const free = () => hanging.shift()();
  return { ...names, asked, free, given: () => system.mock.calls.flat() };
}

test("dead names hold up no other, and every address is still the system's", async () => {
  const { lookup, asked, given } = await start({ patienceMs: 60_000 });
  for (let i = 0; i < 10; i++) lookup(`dead${i}.test`).catch(() => {});
  const local = ["localhost", "fhir", "printer.local", "listed.test"];
  const names = ["live.test", "live.test", "vpn.test", ...local];
  expect(await Promise.all(names.map(lookup))).toEqual(names.map(() => LOOPBACK));
  expect(given().sort()).toEqual(["dead0.test", ...new Set(names)].sort());
  expect(local.filter((name) => asked.has(name))).toEqual([]);
});

test("a name that only the system answers for waits its turn once, and then no more", async () => {
  const { lookup, free } = await start({ patienceMs: 60_000 });
  const dead = failure(lookup("dead0.test"));
  const waiting = lookup("private.test");
  free();
  expect([await dead, await waiting]).toEqual([{ code: "EAI_AGAIN" }, LOOPBACK]);
  lookup("dead1.test");
  expect(await lookup("private.test")).toEqual(LOOPBACK);
});

test("a name waits for its turn as long as glibc would for its name server", async () => {
  const { lookup, free } = await start();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  lookup("dead0.test").catch(() => {});
  const waiting = lookup("private.test");
  vi.advanceTimersByTime(9999);
  free();
  expect(await waiting).toEqual(LOOPBACK);
});

test.runIf(SOAK)("a slow name server's answer still takes a name past a dead one", async () => {
  const { lookup } = await start({ latencyMs: 4200 });
  lookup("dead0.test");
  expect(await lookup("live.test")).toEqual(LOOPBACK);
});

test("a dead name that gets no turn is a DNS failure, and the guard checks a live one", async () => {
  const { port } = await startFhir();
  const { lookup, given } = await start({ patienceMs: 10 });
  const remote = startRemote({}, { lookup });
  const read = (name, options = {}) =>
    failure(remote.probe(target(`http://${name}:${port}`, options), "metadata"));
  lookup("dead0.test");
  expect((await read("dead1.test")).code).toBe("DNS");
  expect((await read("listed.test", { trusted: false })).code).toBe("ADDRESS_BLOCKED");
  expect(given()).toEqual(["dead0.test", "listed.test"]);
});
