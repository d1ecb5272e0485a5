import { setImmediate } from "node:timers/promises";
import type { OnError } from "../../domain/errors.ts";
import { Gate } from "../../domain/gate.ts";
import type { StatementSummary } from "../../domain/server.ts";
import { type DocumentRef, listUnpacked, repackDocuments } from "../../store/documents.ts";
import type { Store } from "../../store/store.ts";
import { inChunks } from "../../store/tables.ts";
import type { Ledger } from "../state/ledger.ts";
import type { View } from "../state/view.ts";
import { adopt } from "./adopt.ts";
import { type Documents, originalOf } from "./documents.ts";
import { PARSER_VERSION, type ParsedDocument, STORED_LIMITS } from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";

interface Parts {
  readonly view: View;
  readonly ledger: Ledger;
  readonly store: Store;
  readonly documents: Documents;
  readonly parser: Parser;
  readonly onError: OnError;
}

/** Is told at the start, now and then, and at the end, if there is anything to do. */
export type OnProgress = (done: number, total: number) => void;

const IN_ONE_COMMIT = 50;
const PROGRESS_EVERY_MS = 5000;

/**
 * Reads again, with no event, the statements that another version of the parser read or that an
 * earlier format stored. Each commit leaves the store whole, and the next start goes on from there.
 * Gives the function that stops it.
 */
export function startReparse(parts: Parts, onProgress: OnProgress): () => Promise<void> {
  let stopped = false;
  async function run(): Promise<void> {
    const refs = await listOutdated(parts);
    let [done, toldAt] = [0, Number.NEGATIVE_INFINITY];
    for (const some of inChunks(refs, IN_ONE_COMMIT)) {
      if (stopped) return;
      if (performance.now() - toldAt > PROGRESS_EVERY_MS) {
        onProgress(done, refs.length);
        toldAt = performance.now();
      }
      await reparse(parts, some).catch(parts.onError);
      done += some.length;
    }
    if (done > 0) onProgress(done, done);
  }
  const finished = run().catch(parts.onError);
  return () => {
    stopped = true;
    return finished;
  };
}

async function listOutdated({ view, store }: Parts): Promise<DocumentRef[]> {
  const refs = new Map<string, DocumentRef>();
  const add = (ref: DocumentRef) => refs.set(`${ref.serverKey}/${ref.id}`, ref);
  for (let after: number | undefined = 0; after !== undefined; ) {
    const key: number = after;
    const page = await store.read((db) => listUnpacked(db, key));
    page.forEach(add);
    after = page.at(-1)?.serverKey;
    await setImmediate();
  }
  for (const { key, state } of view.byKey.values())
    if (isOutdated(state.summary)) add({ serverKey: key, id: state.summary.documentId });
  return [...refs.values()];
}

async function reparse(parts: Parts, refs: readonly DocumentRef[]): Promise<void> {
  const { view, ledger, store, documents, parser, onError } = parts;
  const gate = new Gate(4);
  const read: { ref: DocumentRef; parsed: ParsedDocument }[] = [];
  async function readOne(ref: DocumentRef): Promise<void> {
    await setImmediate();
    const original = await originalOf(await documents.open(ref));
    const parsed = await parser.parse({ ...original, limits: STORED_LIMITS });
    if (parsed) read.push({ ref, parsed });
  }
  await Promise.all(refs.map((ref) => gate.run(() => readOne(ref)).catch(onError)));

  const earlier = await ledger.commit((draft) =>
    read.filter(({ ref, parsed }) => {
      const server = draft.get(view.byKey.get(ref.serverKey)?.registration.id ?? "");
      const summary = server?.key === ref.serverKey ? server.state.summary : undefined;
      // It may be of an earlier revision, or a read from the server itself may have come first.
      if (!server || summary?.documentId !== ref.id || !isOutdated(summary)) return true;
      adopt(draft, server, parsed, "SAME");
      return false;
    }),
  );
  if (earlier.length === 0) return;
  const packed = earlier.map(({ ref, parsed }) => ({ ...ref, ...parsed.packed }));
  await store.write((db) => repackDocuments(db, packed));
}

function isOutdated(summary: StatementSummary | undefined): summary is StatementSummary {
  return summary !== undefined && summary.parserVersion !== PARSER_VERSION;
}
