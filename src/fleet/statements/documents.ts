import DataLoader from "dataloader";
import { decompress } from "../../store/compression.ts";
import {
  type Block,
  type DocumentRef,
  type NewDocument,
  readBlock,
  readDocuments,
  type StoredDocument,
} from "../../store/documents.ts";
import { StoreError } from "../../store/errors.ts";
import type { Store } from "../../store/store.ts";
import type { Cache } from "./cache.ts";
import type { Original } from "./parsing/classify-change.ts";
import { type BlockSource, joinPieces, type Pieces, unpack } from "./parsing/packing.ts";

/** What is a server's own of a document. Its body, which is large and shared, is read on demand. */
export interface OpenDocument extends Pieces {
  /** The same for equal bodies. */
  readonly bodyId: string;
  readonly baseUrl?: string;
  /** About what it takes in memory, with what is worked out from it. */
  readonly size: number;
  body(): Promise<Buffer>;
}

export interface Documents {
  open(ref: DocumentRef): Promise<OpenDocument>;
  /** One that is not in the store yet. */
  openNew(document: Omit<NewDocument, keyof DocumentRef>): Promise<OpenDocument>;
}

/** For a frame's model and findings. */
const OVERHEAD = 12_000;

export function createDocuments(store: Store, cache: Cache): Documents {
  const documents = cache.section(({ size }: OpenDocument) => size);
  const blocks = cache.section(({ length }: Buffer) => length);
  const lists = cache.section(({ length }: readonly string[]) => length * 80);
  // The loader only batches. With no cache of its own, it is as fresh in a subscription as in a query.
  const rows = new DataLoader<DocumentRef, StoredDocument | undefined>(
    (refs) => store.read((db) => readDocuments(db, refs)),
    { cache: false, maxBatchSize: 50 },
  );

  function sourceWith(given: readonly (Block | undefined)[]): BlockSource & Bodies {
    const read = async (id: string): Promise<Buffer> => {
      const atHand = given.find((block) => block?.id === id)?.compressed;
      return decompress(atHand ?? (await store.read((db) => readBlock(db, id))) ?? gone());
    };
    return {
      body: read,
      bytes: (id) => blocks(id, async () => trimmed(await read(id))),
      list: (id) => lists(id, async () => JSON.parse(`${await read(id)}`)),
    };
  }
  const stored = sourceWith([]);

  return {
    open: (ref) =>
      documents(`${ref.serverKey}/${ref.id}`, async () =>
        opened((await rows.load(ref)) ?? gone(), ref.id, stored),
      ),
    openNew: ({ own, blocks: given, baseUrl }) =>
      opened({ own, blockIds: given.map((block) => block?.id), baseUrl }, "", sourceWith(given)),
  };
}

/** The document as it was received. */
export async function originalOf(document: OpenDocument): Promise<Original<Buffer>> {
  const { smart, baseUrl } = document;
  return { body: joinPieces(await document.body(), document), smart, baseUrl };
}

interface Bodies {
  body(id: string): Promise<Buffer>;
}

async function opened(
  row: StoredDocument,
  id: string,
  source: BlockSource & Bodies,
): Promise<OpenDocument> {
  const { baseUrl } = row;
  if ("compressed" in row) {
    const { compressed, smart } = row;
    // It is about to be rewritten, and must not stay in the cache as it is.
    const size = Number.POSITIVE_INFINITY;
    return { bodyId: id, baseUrl, smart, size, body: () => decompress(compressed) };
  }
  const pieces = await unpack(row.own, row.blockIds, source);
  const { frame, bodyId } = pieces;
  const size = OVERHEAD + (frame ? (frame.head.length + frame.tail.length) * 3 : 0);
  return { ...pieces, baseUrl, size, body: () => source.body(bodyId) };
}

/** Without the larger buffer that it lies in, which the cache would not count. */
function trimmed(bytes: Buffer): Buffer {
  return Buffer.from(new Uint8Array(bytes).buffer);
}

function gone(): never {
  throw new StoreError("The statement was replaced or removed meanwhile. Ask again.");
}
