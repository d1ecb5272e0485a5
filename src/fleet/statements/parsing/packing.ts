/** How a document is stored: as blocks that tenants share, and a few bytes of its own. */
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { LRUCache } from "lru-cache";
import { fingerprint } from "../../../domain/fingerprint.ts";
import { addressIn, withAddress, withStandIn } from "../../../statement/address.ts";
import type { SmartConfiguration } from "../../../statement/model.ts";
import { compressNow } from "../../../store/compression.ts";
import type { Block, Packed } from "../../../store/documents.ts";
import type { Frame } from "./cut.ts";

/** A document in its pieces. With no frame, its body is the whole statement. */
export interface Pieces {
  readonly frame?: Frame;
  /** What the stand-in in the body stands for. */
  readonly address?: string;
  readonly smart?: SmartConfiguration;
}

/** It is stored as JSON: add fields, never rename. */
interface Own extends Pieces {
  /** What the stand-in in a shared tail stands for. */
  readonly tailAddress?: string;
}

/** Text of this length is stored apart, in the hope that other tenants have it too. */
const MIN_SHARED_TAIL = 8192;
const MIN_SHARED_SCOPES = 20;
/** Deflate looks no further back. */
const MAX_SAMPLE = 32_000;

const compressedBlocks = new LRUCache<string, Block>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: ({ compressed }) => compressed.length + 200,
});
/** What was the own of the first tenant of each body. The others' are compressed against it. */
const samples = new LRUCache<string, { bytes: Buffer; block: Block }>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: ({ bytes }) => bytes.length * 2 + 200,
});

export function blockOf(content: Uint8Array | string, id = fingerprint(content)): Block {
  const block = compressedBlocks.get(id) ?? { id, compressed: compressNow(content) };
  compressedBlocks.set(id, block);
  return block;
}

/** `addresses` are the tenant's own, which its tail may name. */
export function pack(body: Block, pieces: Pieces, addresses: readonly string[] = []): Packed {
  const { frame, smart } = pieces;
  let own: Own = pieces;
  let tail: Block | undefined;
  let scopes: Block | undefined;
  if (frame && frame.tail.length >= MIN_SHARED_TAIL) {
    const tailAddress = addressIn(frame.tail, addresses);
    tail = blockOf(tailAddress ? withStandIn(frame.tail, tailAddress) : frame.tail);
    own = { ...own, frame: { ...frame, tail: "" }, tailAddress };
  }
  if (smart && smart.scopes.length >= MIN_SHARED_SCOPES) {
    scopes = blockOf(JSON.stringify(smart.scopes));
    own = { ...own, smart: { ...smart, scopes: [] } };
  }
  const json = JSON.stringify(own);
  const sample = frame && sampleFor(body.id, json);
  return {
    own: new Uint8Array(deflateRawSync(json, { dictionary: sample?.bytes })),
    blocks: [body, sample?.block, tail, scopes],
  };
}

/** The blocks that `unpack` needs. Many documents ask for the same one. */
export interface BlockSource {
  bytes(id: string): Promise<Buffer>;
  list(id: string): Promise<readonly string[]>;
}

export async function unpack(
  packed: Uint8Array,
  [bodyId = "", sampleId, tailId, scopesId]: readonly (string | undefined)[],
  blocks: BlockSource,
): Promise<Pieces & { bodyId: string }> {
  const dictionary = sampleId === undefined ? undefined : await blocks.bytes(sampleId);
  const own: Own = JSON.parse(inflateRawSync(packed, { dictionary }).toString());
  let { frame, smart } = own;
  if (frame && tailId) {
    const tail = (await blocks.bytes(tailId)).toString();
    frame = { ...frame, tail: own.tailAddress ? withAddress(tail, own.tailAddress) : tail };
  }
  if (smart && scopesId) smart = { ...smart, scopes: await blocks.list(scopesId) };
  return { bodyId, frame, address: own.address, smart };
}

/** The statement's bytes, as they were received. */
export function joinPieces(body: Buffer, { frame, address }: Pieces): Buffer {
  if (!frame) return body;
  const list = address
    ? Buffer.from(withAddress(body.toString("latin1"), address), "latin1")
    : body;
  return Buffer.concat([Buffer.from(frame.head), list, Buffer.from(frame.tail)]);
}

function sampleFor(bodyId: string, json: string): { bytes: Buffer; block: Block } {
  let sample = samples.get(bodyId);
  if (!sample) {
    const bytes = Buffer.from(json.slice(0, MAX_SAMPLE));
    sample = { bytes, block: blockOf(bytes) };
    samples.set(bodyId, sample);
  }
  return sample;
}
