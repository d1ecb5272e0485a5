import { brotliDecompressSync } from "node:zlib";
import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import { fingerprint } from "../../domain/fingerprint.ts";
import type { StatementSummary } from "../../domain/server.ts";
import { decodeText } from "../../statement/decode.ts";
import type { DocumentLimits } from "../../statement/document.ts";
import type { Shape, SmartConfiguration, Statement } from "../../statement/model.ts";
import { parseStatement } from "../../statement/parse.ts";
import { withSmart } from "../../statement/smart.ts";
import { type DocumentRef, readDocuments, type StoredDocument } from "../../store/documents.ts";
import { StoreError } from "../../store/errors.ts";
import type { Store } from "../../store/store.ts";
import type { Server } from "../state/shape-group.ts";
import { documentIdOf, STORED_LIMITS, smartHashOf } from "./parsing/parse-document.ts";

/** A statement whose summary and capabilities are at hand, and whose full model may need loading. */
export interface StatementHandle {
  readonly id: string;
  readonly summary: Pick<StatementSummary, "software" | "vendor" | "fhirVersion" | "release">;
  readonly shape: Shape;
  load(): LoadedStatement | Promise<LoadedStatement>;
}

export interface LoadedStatement extends StatementHandle {
  readonly statement: Statement;
  readonly baseUrl?: string;
  /** About what it takes in memory. */
  readonly size: number;
  text(): string;
}

/** The full models of stored statements, in a cache that is bounded by size. */
export interface Statements {
  /** A server's last good statement. */
  of(server: Server): StatementHandle | undefined;
  load(ref: DocumentRef): Promise<LoadedStatement>;
  /** The document as it was received. */
  original(ref: DocumentRef): Promise<Pick<StoredDocument, "body" | "smart" | "baseUrl">>;
}

export function createStatements(store: Store, cacheBytes: number): Statements {
  const keyOf = ({ serverKey, id }: DocumentRef): string => `${serverKey}/${id}`;
  const cache = new LRUCache<string, LoadedStatement>({
    maxSize: cacheBytes,
    sizeCalculation: ({ size }) => size,
  });
  const loading = new Map<string, Promise<LoadedStatement>>();
  // The loader only batches. With no cache of its own, it is as fresh in a subscription as in a query.
  const documents = new DataLoader<DocumentRef, StoredDocument | undefined>(
    (refs) => store.read((db) => readDocuments(db, refs)),
    { cache: false, maxBatchSize: 20 },
  );

  async function original(ref: DocumentRef): Promise<StoredDocument> {
    const stored = await documents.load(ref);
    if (!stored)
      throw new StoreError("The statement was replaced or removed meanwhile. Ask again.");
    return { ...stored, body: brotliDecompressSync(stored.body) };
  }

  async function read(ref: DocumentRef, key: string): Promise<LoadedStatement> {
    try {
      const loaded = loadStatement(await original(ref), STORED_LIMITS);
      cache.set(key, loaded);
      return loaded;
    } finally {
      loading.delete(key);
    }
  }

  async function load(ref: DocumentRef): Promise<LoadedStatement> {
    const key = keyOf(ref);
    const known = cache.get(key) ?? loading.get(key);
    if (known) return known;
    const underWay = read(ref, key);
    loading.set(key, underWay);
    return underWay;
  }

  return {
    load,
    original,
    of({ key, state: { summary }, group: { shape } }) {
      if (!summary || !shape) return undefined;
      const id = summary.documentId;
      let loaded: Promise<LoadedStatement> | undefined;
      return { id, summary, shape, load: () => (loaded ??= load({ serverKey: key, id })) };
    },
  };
}

/** @throws {DocumentError} if the body is no statement. */
export function loadStatement(
  source: { body: Uint8Array | string; smart?: SmartConfiguration; baseUrl?: string },
  limits: DocumentLimits,
  parsed: Statement = parseStatement(source.body, limits),
): LoadedStatement {
  const { body, smart, baseUrl } = source;
  const statement = withSmart(parsed, smart);
  const loaded: LoadedStatement = {
    id: documentIdOf(fingerprint(body), smartHashOf(smart)),
    summary: statement,
    shape: statement,
    statement,
    baseUrl,
    size: body.length * 3 + 2000,
    text: () => decodeText(body),
    load: () => loaded,
  };
  return loaded;
}
