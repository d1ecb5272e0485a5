/** The two ways to read a statement's bytes. Both give the same, and the short one is tried first. */
import { LRUCache } from "lru-cache";
import { fingerprint } from "../../../domain/fingerprint.ts";
import {
  addressIn,
  atAddress,
  ownAddresses,
  STAND_IN,
  withStandIn,
} from "../../../statement/address.ts";
import type { DocumentLimits } from "../../../statement/document.ts";
import type { SmartConfiguration, Statement } from "../../../statement/model.ts";
import { parseStatement } from "../../../statement/parse.ts";
import { sharedShapeOf } from "../../../statement/shape.ts";
import { withSmart } from "../../../statement/smart.ts";
import { stableListText, stableText } from "../../../statement/stable-text.ts";
import { ownHosts } from "../../../statement/tenant.ts";
import type { Block, Packed } from "../../../store/documents.ts";
import { cut } from "./cut.ts";
import { readFrame } from "./frame.ts";
import { readSharedList, type SharedList } from "./list.ts";
import { blockOf, pack } from "./packing.ts";

export interface Source {
  readonly body: Buffer;
  readonly smart?: SmartConfiguration;
  readonly baseUrl?: string;
  readonly limits: DocumentLimits;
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

/** What is remembered of a list. */
interface KnownList {
  /** Absent if the list cannot be shared. */
  readonly urls?: string;
  stableHash?: string;
}

const knownLists = new LRUCache<string, KnownList>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: ({ urls = "" }) => urls.length + 200,
});
/** By all that a shape depends on. */
const knownShapes = new LRUCache<string, { block: Block; hasStandIn: boolean }>({
  maxSize: 16 * 2 ** 20,
  sizeCalculation: ({ block }) => block.compressed.length + 200,
});

export function readWhole({ body, smart, baseUrl, limits }: Source): Reading {
  const statement = withSmart(parseStatement(body, limits), smart);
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
  const pieces = cut(body);
  const alone = pieces && readFrame(pieces.frame, limits);
  if (!pieces || !alone) return undefined;
  const { frame } = pieces;
  const statement = withSmart(alone, smart);
  const addresses = ownAddresses(statement, baseUrl);
  const { bytes, address } = listWithStandIn(pieces.list, addresses);
  const frameShape = sharedShapeOf(statement, baseUrl);
  const shapeAddress = address ?? frameShape.address;
  if (frameShape.address !== undefined && frameShape.address !== shapeAddress) return undefined;

  const listId = fingerprint(bytes);
  const listKey = JSON.stringify([listId, frame.format, limits, address !== undefined]);
  let parsed: SharedList | undefined;
  const list = () => (parsed ??= readSharedList(bytes, frame.format, limits));
  // A list may spell the stand-in itself, which must then stay as it is.
  const known: KnownList = knownLists.get(listKey) ?? {
    urls: !address && list()?.hasStandIn ? undefined : list()?.urls,
  };
  knownLists.set(listKey, known);
  const { urls } = known;
  // The address is also spelt in some way that the stand-in did not replace.
  if (urls === undefined || addresses.some((each) => namesAddress(urls, each))) return undefined;
  if (frameShape.address === undefined && frameShape.json.includes(STAND_IN)) return undefined;

  function shape(): { block: Block; address?: string } {
    // A definition at the tenant's own host is made relative, so the hosts that occur matter.
    const hosts = ownHosts(statement, baseUrl).filter((host) => urls?.includes(host));
    const key = fingerprint(JSON.stringify([listKey, hosts]) + frameShape.json);
    let found = knownShapes.get(key);
    if (!found) {
      const whole = readFrame(frame, limits, atAddress(list(), address)) as Statement;
      const shared = sharedShapeOf(withSmart(whole, smart), baseUrl);
      found = { block: blockOf(shared.json), hasStandIn: shared.address !== undefined };
      knownShapes.set(key, found);
    }
    return { block: found.block, address: found.hasStandIn ? shapeAddress : undefined };
  }

  return {
    statement,
    stableHash() {
      known.stableHash ??= fingerprint(stableListText(list()?.resources ?? []));
      return fingerprint(
        `${known.stableHash} ${shape().address} ${stableText(statement, baseUrl)}`,
      );
    },
    shape,
    pack: () => pack(blockOf(bytes, listId), { frame, address, smart }, addresses),
  };
}

function listWithStandIn(
  list: Buffer,
  addresses: readonly string[],
): { bytes: Buffer; address?: string } {
  const named = addresses.filter((each) => list.includes(each));
  if (named.length === 0) return { bytes: list };
  // One character for each byte, so that all the others stay as they are.
  const text = list.toString("latin1");
  const address = addressIn(text, named);
  return { bytes: address ? Buffer.from(withStandIn(text, address), "latin1") : list, address };
}

function namesAddress(urls: string, address: string): boolean {
  return withStandIn(urls, address.toLowerCase()) !== urls;
}
