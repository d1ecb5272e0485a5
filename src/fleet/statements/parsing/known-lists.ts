/** Finds a statement's list of resources, and remembers enough of it that it need not be parsed again. */
import { LRUCache } from "lru-cache";
import { fingerprint } from "../../../domain/fingerprint.ts";
import { addressIn, ownAddresses, withStandIn } from "../../../statement/address.ts";
import type { DocumentLimits } from "../../../statement/document.ts";
import type { Statement } from "../../../statement/model.ts";
import { stableListText } from "../../../statement/stable-text.ts";
import { cut, type Frame } from "./cut.ts";
import { readFrame } from "./frame.ts";
import { readSharedList, type SharedList } from "./list.ts";
import { createRecentLists } from "./recent-lists.ts";

/** A statement, cut in two. */
export interface Split {
  readonly frame: Frame;
  /** Of the frame alone. */
  readonly statement: Statement;
  readonly list: KnownList;
}

interface KnownList extends Pick<SharedList, "urls"> {
  /** With a stand-in for `address`, if there is one. */
  readonly bytes: Buffer;
  readonly address?: string;
  /** The fingerprint of the bytes. */
  readonly id: string;
  /** The same for lists that read the same. */
  readonly key: string;
  stableHash(): string;
  /** It is parsed only if this is called. */
  read(): SharedList | undefined;
}

interface Remembered {
  /** Absent if the list cannot be shared. */
  readonly urls?: string;
  stableHash?: string;
}

const remembered = new LRUCache<string, Remembered>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: ({ urls = "" }) => urls.length + 200,
});
const recentLists = createRecentLists(4 * 2 ** 20);

/** Undefined for a document whose two parts, read apart, might not give what the whole does. */
export function split(
  body: Buffer,
  baseUrl: string | undefined,
  limits: DocumentLimits,
): Split | undefined {
  let recent: { id: string; length: number } | undefined;
  const pieces = cut(body, (start) => {
    recent = recentLists.at(body, start);
    return recent && start + recent.length;
  });
  const statement = pieces && readFrame(pieces.frame, limits);
  if (!pieces || !statement) return undefined;
  const { frame } = pieces;
  const addresses = ownAddresses(statement, baseUrl);
  const { bytes, address } = withoutAddress(pieces.list, addresses);
  const id = (!address && recent?.id) || fingerprint(bytes);
  const key = JSON.stringify([id, frame.format, limits, address !== undefined]);
  let parsed: SharedList | undefined;
  const read = () => (parsed ??= readSharedList(bytes, frame.format, limits));

  const seen = remembered.get(key);
  if (seen && !recent && !address && frame.format === "json") recentLists.add(id, bytes);
  // A list may spell the stand-in itself, which must then stay as it is.
  const known: Remembered = seen ?? {
    urls: !address && read()?.hasStandIn ? undefined : read()?.urls,
  };
  remembered.set(key, known);
  const { urls } = known;
  if (urls === undefined) return undefined;
  // The address is also spelt in some way that the stand-in did not replace.
  if (addresses.some((each) => withStandIn(urls, each.toLowerCase()) !== urls)) return undefined;
  const stableHash = (): string =>
    (known.stableHash ??= fingerprint(stableListText(read()?.resources ?? [])));
  return { frame, statement, list: { bytes, address, id, key, urls, stableHash, read } };
}

function withoutAddress(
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
