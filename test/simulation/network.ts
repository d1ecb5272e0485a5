import { vi } from "vitest";
import { networkFailure } from "../../src/remote/failures.ts";
import * as transport from "../../src/remote/round-trip.ts";
import { statement } from "../support/statements.ts";

export const CHAT = "https://chat.example/hook";
const STATEMENT = JSON.stringify(statement());
const ERRORS = { refuse: "ECONNREFUSED", dns: "ENOTFOUND", tls: "CERT_HAS_EXPIRED" };

/**
 * Stands in for the sockets, and for nothing above them. `faultAt` is given a request's URL, and
 * gives "refuse", "dns", "tls", "hang", an HTTP status or nothing.
 */
export function startNetwork(faultAt, random) {
  const network = { messages: [], hosts: new Map() };

  function answer(url, { headers, body }) {
    if (url.href === CHAT) {
      network.messages.push({ at: Date.now(), text: JSON.parse(body).text });
      return { status: 200 };
    }
    const fault = faultAt(url);
    if (typeof fault === "string") return { fault };
    if (fault) return { status: fault, headers: fault === 429 ? { "retry-after": "300" } : {} };
    if (url.pathname === "/token") return { status: 200, text: '{"access_token":"t"}' };
    if (!url.pathname.endsWith("/metadata")) return { status: 404 };
    if (headers["if-none-match"]) return { status: 304 };
    return { status: 200, text: STATEMENT, headers: { etag: '"1"' } };
  }

  function count({ host }) {
    const load = network.hosts.get(host) ?? { open: 0, mostOpen: 0, starts: [] };
    network.hosts.set(host, load);
    load.starts.push(performance.now());
    load.mostOpen = Math.max(load.mostOpen, ++load.open);
    return () => void load.open--;
  }

  const spy = vi.spyOn(transport, "roundTrip");
  spy.mockImplementation((_pool, { url }, outgoing) => (resolve, reject) => {
    spy.mockClear();
    const close = count(url);
    const { fault, status, text = "", headers = {} } = answer(url, outgoing);
    if (fault === "hang") return close;
    const timer = setTimeout(
      () => {
        close();
        if (fault) reject(networkFailure({ code: ERRORS[fault] }, url.host));
        else resolve({ status, header: (name) => headers[name], body: Buffer.from(text) });
      },
      20 + Math.floor(random() * 200),
    );
    return () => {
      clearTimeout(timer);
      close();
    };
  });
  return network;
}
