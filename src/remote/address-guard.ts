import type { LookupAddress } from "node:dns";
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { hostnameOf } from "../domain/base-url.ts";
import { FetchError } from "./errors.ts";

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Network = [Address, number];

export interface AddressGuard {
  /** Throws ADDRESS_BLOCKED if the URL's host is a blocked address or a localhost name. No I/O. */
  checkLiteral(url: string): void;
  /** The DNS answers that may be connected to. Throws ADDRESS_BLOCKED if there is none. */
  checkAnswers(hostname: string, answers: LookupAddress[]): LookupAddress[];
}

const GLOBAL_UNICAST = ipaddr.parseCIDR("2000::/3");
// Azure's platform address is in public space, but leads to the machine's own host.
const CLOUD_PLATFORM = ipaddr.parseCIDR("168.63.129.16/32");
/** IPv6 networks that carry an IPv4 address, and its offset in bytes: mapped, NAT64 and 6to4. */
const IPV4_CARRIERS: [Network, number][] = [
  [ipaddr.parseCIDR("::ffff:0:0/96"), 12],
  [ipaddr.parseCIDR("64:ff9b::/96"), 12],
  [ipaddr.parseCIDR("2002::/16"), 2],
];

/** Permits public addresses, and those in `allowedNetworks` (CIDR ranges or bare addresses). */
export function createAddressGuard(allowedNetworks: readonly string[]): AddressGuard {
  const networks = allowedNetworks.map(parseNetwork);
  const isAllowed = (address: Address) => networks.some((network) => within(address, network));

  function permits(text: string): boolean {
    const [unscoped = ""] = text.split("%", 1);
    if (!ipaddr.isValid(unscoped)) return false;
    const address = ipaddr.parse(unscoped);
    const destination = carriedIpv4(address) ?? address;
    return isPublic(destination) || isAllowed(destination) || isAllowed(address);
  }

  return {
    checkLiteral(url) {
      const hostname = hostnameOf(new URL(url));
      const blocked = /(^|\.)localhost\.?$/.test(hostname)
        ? !permits("127.0.0.1") && !permits("::1")
        : isIP(hostname) !== 0 && !permits(hostname);
      if (blocked) throw refusal(`${hostname} is`);
    },
    checkAnswers(hostname, answers) {
      const permitted = answers.filter(({ address }) => permits(address));
      // The answer itself goes unsaid: it would map the private network for whoever asked.
      if (permitted.length === 0) throw refusal(`${hostname} resolves to`);
      return permitted;
    },
  };
}

function parseNetwork(text: string): Network {
  const [, address = "", prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text.trim()) ?? [];
  // Node's check is the strict one: ipaddr.js alone would read "10" and "010.0.0.1" as addresses.
  const family = isIP(address);
  const width = family === 4 ? 32 : 128;
  const bits = Number(prefix ?? width);
  if (family === 0 || bits > width) {
    throw new Error(
      `${JSON.stringify(text)} is not a network. Give --allow-network a CIDR range or an address, such as 10.0.0.0/8, fd00::/8 or 127.0.0.1.`,
    );
  }
  return [ipaddr.parse(address), bits];
}

function isPublic(address: Address): boolean {
  if (address.range() !== "unicast") return false;
  return address.kind() === "ipv4"
    ? !within(address, CLOUD_PLATFORM)
    : within(address, GLOBAL_UNICAST);
}

function carriedIpv4(address: Address): Address | undefined {
  const offset = IPV4_CARRIERS.find(([network]) => within(address, network))?.[1];
  if (offset === undefined) return undefined;
  return ipaddr.fromByteArray(address.toByteArray().slice(offset, offset + 4));
}

function within(address: Address, [start, bits]: Network): boolean {
  return address.kind() === start.kind() && address.match(start, bits);
}

function refusal(subject: string): FetchError {
  return new FetchError(
    "ADDRESS_BLOCKED",
    `${subject} a loopback, private or other special address. To permit it, start capgraph with --allow-network and its CIDR range.`,
  );
}
