/** A fleet with the shape of a real one, and what happens to it in a day. */
import { DAWN, HOUR, MINUTE, SECOND } from "./clock.ts";

/** How many tenants each host has in a directory, which is checked hourly. */
const SIZES = [90, 35, 15, 8, 5, 3, 2, 2, ...Array(12).fill(1)];
/** These are checked every minute. The first is a tenant of the largest host. */
export const WATCHED = {
  tenant: "https://h0.example/watched",
  flaps: "https://flaps.example/r4",
  serviced: "https://serviced.example/r4",
};

export function planDay(random) {
  const between = (low, high) => Math.floor(low + random() * (high - low));
  const oneOf = (items) => items[between(0, items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const hosts = SIZES.map((_, at) => `h${at}.example`);
  const listed = SIZES.flatMap((size, at) =>
    Array.from({ length: size }, (_, tenant) => `https://${hosts[at]}/t${tenant}`),
  );

  // A fault covers the URLs that start with its `where`.
  const always = { kind: "dead", from: 0, to: Infinity };
  const faults = listed
    .slice(0, 140)
    .filter(() => random() < 0.1)
    .map((url) => ({ ...always, where: `${url}/`, how: 404 }));
  for (const [host, how] of [
    [hosts.at(-1), "dns"],
    [hosts.at(-2), "refuse"],
  ])
    faults.push({ ...always, where: `https://${host}/`, how });

  /** Long enough for an hourly check to meet it. */
  function outage(host, how, hour) {
    const from = DAWN + hour * HOUR + between(0, 30 * MINUTE);
    const to = from + between(80 * MINUTE, 110 * MINUTE);
    faults.push({ kind: "outage", host, where: `https://${host}/`, how, from, to });
  }
  const ways = shuffled(["refuse", "hang", 502]);
  for (const [at, how] of ways.entries()) outage(hosts[0], how, 2 + at * 4);
  for (const [at, how] of shuffled(["refuse", "hang", "dns", "tls", 503, "hang"]).entries())
    outage(hosts[at + 1], how, 2 + at * 2);
  const lone = { kind: "lone", host: hosts[9], where: `https://${hosts[9]}/`, how: oneOf(ways) };
  faults.push({ ...lone, from: DAWN + 5 * HOUR, to: DAWN + 7 * HOUR });

  for (let at = 0; at < 10; at++) {
    const from = DAWN + 3 * HOUR + at * 12 * MINUTE;
    faults.push({ kind: "flap", where: WATCHED.flaps, how: 500, from, to: from + 5 * MINUTE });
  }
  const window = { from: DAWN + 9 * HOUR, to: DAWN + 10 * HOUR };
  const around = { from: window.from - HOUR / 2, to: window.to + HOUR / 2 };
  faults.push({ kind: "serviced", where: WATCHED.serviced, how: "refuse", ...around });

  const limited = DAWN + 15 * HOUR;
  const throttle = { kind: "limit", where: `https://${hosts[0]}/`, how: 429 };
  faults.push({ ...throttle, from: limited, to: limited + 4 * MINUTE });
  const cut = DAWN + 17 * HOUR + between(0, HOUR);
  const network = { kind: "network", where: "", how: oneOf(["dns", "hang", "refuse"]) };
  faults.push({ ...network, from: cut, to: cut + between(20 * MINUTE, 50 * MINUTE) });

  // A blip begins with a request, or few would be met. It keeps clear of all else at its host.
  const blips = Array.from({ length: 150 }, () => ({
    after: DAWN + between(HOUR, 23 * HOUR),
    host: oneOf([...hosts.slice(0, 10), "flaps.example", "serviced.example", ""]),
    lasts: between(SECOND, 25 * SECOND),
    how: oneOf(["refuse", "hang", "dns", 502, 404]),
  })).sort((a, b) => a.after - b.after);

  function beginBlip(url, now) {
    const at = blips.findIndex(({ after, host }) => after <= now && url.host.startsWith(host));
    if (at < 0) return;
    const [{ host, lasts, how }] = blips.splice(at, 1);
    const where = host && `https://${host}/`;
    const isNear = (fault) =>
      fault.kind !== "dead" &&
      (fault.where.startsWith(where) || fault.where === "") &&
      now > fault.from - 10 * MINUTE &&
      now < fault.to + (fault.kind === "blip" ? 10 * MINUTE : HOUR);
    if (!faults.some(isNear)) faults.push({ kind: "blip", where, how, from: now, to: now + lasts });
  }

  /** The widest that covers the URL now. */
  function faultOn(url, now) {
    return faults
      .filter(({ where, from, to }) => from <= now && now < to && url.startsWith(where))
      .sort((a, b) => a.where.length - b.where.length)[0];
  }

  return { listed, faults, window, beginBlip, faultOn };
}
