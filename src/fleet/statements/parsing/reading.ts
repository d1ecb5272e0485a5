/** The two ways to read a statement's bytes. Both give the same, and the short one is tried first. */
import { LRUCache } from "lru-cache";
import { fingerprint } from "../../../domain/fingerprint.ts";
import { requireFewItems, type StatementLimits } from "../../../domain/statement-limits.ts";
import { atAddress, ownAddresses, STAND_IN } from "../../../statement/address.ts";
import type { SmartConfiguration, Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { sharedShapeOf } from "../../../statement/shape.ts";
import { withSmart } from "../../../statement/smart.ts";
import { stableText } from "../../../statement/stable-text.ts";
import { ownHosts } from "../../../statement/tenant.ts";
import type { Block, Packed } from "../../../store/documents.ts";
import { readFrame } from "./frame.ts";
import { split } from "./known-lists.ts";
import { blockOf, pack } from "./packing.ts";

export interface Source {
  readonly body: Buffer;
  readonly smart?: SmartConfiguration;
  readonly baseUrl?: string;
  readonly limits: StatementLimits;
}

export interface Reading {
  /** It may lack its resources. */
  readonly statement: Statement;
  /** The same for a restamped or reshuffled copy. */
  stableHash(): string;
  /** The shape's JSON, and the address that any stand-in in it stands for. */
  shape(): { block: Block; address?: string };
  pack(): Packed;
}

/** By all that a shape depends on. */
const knownShapes = new LRUCache<string, { block: Block; hasStandIn: boolean }>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: ({ block }) => block.compressed.length + 200,
});

export function readWhole({ body, smart, baseUrl, limits }: Source): Reading {
  const statement = requireFewItems(withSmart(parseStatement(body, limits), smart), limits);
  return {
    statement,
    stableHash: () => fingerprint(stableText(statement, baseUrl)),
    shape() {
      const { json, address } = sharedShapeOf(statement, baseUrl);
      return { block: blockOf(json), address };
    },
    pack: () => pack(blockOf(body), { smart }),
  };
}

/** Parses only the frame, once the list has been seen. Undefined where that could not be trusted. */
export function readShort({ body, smart, baseUrl, limits }: Source): Reading | undefined {
  const parts = split(body, baseUrl, limits);
  if (!parts) return undefined;
  const { frame, list } = parts;
  const statement = withSmart(parts.statement, smart);
  const frameShape = sharedShapeOf(statement, baseUrl);
  const address = list.address ?? frameShape.address;
  // One stand-in cannot be for two addresses, or for one and for itself.
  if (frameShape.json.includes(STAND_IN) && (!address || frameShape.address !== address))
    return undefined;

  function shape(): { block: Block; address?: string } {
    // A definition at the tenant's own host is made relative, so the hosts that occur matter.
    const hosts = ownHosts(statement, baseUrl).filter((host) => list.urls.includes(host));
    const key = fingerprint(JSON.stringify([list.key, hosts]) + frameShape.json);
    let known = knownShapes.get(key);
    if (!known) {
      const whole = readFrame(frame, limits, atAddress(list.read(), list.address)) as Statement;
      const shared = sharedShapeOf(requireFewItems(withSmart(whole, smart), limits), baseUrl);
      known = { block: blockOf(shared.json), hasStandIn: shared.address !== undefined };
      knownShapes.set(key, known);
    }
    return { block: known.block, address: known.hasStandIn ? address : undefined };
  }

  return {
    statement,
    shape,
    stableHash: () =>
      fingerprint(`${list.stableHash()} ${shape().address} ${stableText(statement, baseUrl)}`),
    pack: () =>
      pack(
        blockOf(list.bytes, list.id),
        { frame, address: list.address, smart },
        ownAddresses(statement, baseUrl),
      ),
  };
}
