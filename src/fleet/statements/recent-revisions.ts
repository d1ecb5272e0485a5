import { dayOf } from "../../domain/days.ts";
import { Gate } from "../../domain/gate.ts";
import { createPause } from "../../domain/pause.ts";
import type { Revision } from "../../domain/server.ts";
import { readRevisionsSince, savePreviousShapes } from "../../store/revisions.ts";
import type { Store } from "../../store/store.ts";
import { inChunks } from "../../store/tables.ts";
import type { Ledger } from "../state/ledger.ts";
import type { View } from "../state/view.ts";
import { type Documents, originalOf } from "./documents.ts";
import { STORED_LIMITS } from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";

/**
 * Each server's first revision of every day since a time, or a little more, oldest first. What
 * came before such a revision is what the server had at the end of the day before.
 */
export type RecentRevisions = (since: number) => Promise<readonly Revision[]>;

interface Parts {
  readonly store: Store;
  readonly view: Pick<View, "byKey">;
  readonly ledger: Pick<Ledger, "counters">;
  readonly documents: Documents;
  readonly parser: Pick<Parser, "parse">;
}

interface Read {
  readonly since: number;
  readonly day: number;
  /** The id that it has been read up to. */
  through: number;
  readonly firsts: Map<string, Revision>;
}

const ROWS_AT_ONCE = 2000;
const PARSED_AT_ONCE = 50;

/** Revisions are only ever added, so those that have been read are kept, until the next day. */
export function createRecentRevisions(parts: Parts): RecentRevisions {
  const { store, ledger } = parts;
  const inTurn = new Gate(1);
  let read: Read | undefined;

  async function catchUp(since: number): Promise<readonly Revision[]> {
    const day = dayOf(Date.now());
    if (!read || since < read.since || day !== read.day)
      read = { since, day, through: 0, firsts: new Map() };
    const pause = createPause();
    while (read.through < ledger.counters.last_key) {
      const range = {
        since: read.since,
        after: read.through,
        through: ledger.counters.last_key,
        limit: ROWS_AT_ONCE,
      };
      const page = await store.read((db) => readRevisionsSince(db, range));
      const firsts = new Map<string, Revision>();
      for (const revision of page) {
        const key = `${dayOf(revision.seenAt)} ${revision.serverKey}`;
        if (!read.firsts.has(key) && !firsts.has(key)) firsts.set(key, revision);
      }
      await addPreviousShapes(parts, firsts);
      for (const [key, revision] of firsts) read.firsts.set(key, revision);
      read.through = page[ROWS_AT_ONCE - 1]?.id ?? range.through;
      await pause();
    }
    return [...read.firsts.values()];
  }

  return (since) => inTurn.run(() => catchUp(since));
}

/** Before format 4, a revision did not name the shape before it. That is found once, and stored. */
async function addPreviousShapes(
  { store, view, documents, parser }: Parts,
  revisions: Map<string, Revision>,
): Promise<void> {
  const lacking = [...revisions].filter(
    ([, each]) => each.previousDocumentId && !each.previousShape && view.byKey.has(each.serverKey),
  );
  const gate = new Gate(4);
  async function complete([key, revision]: [string, Revision]): Promise<Revision> {
    const ref = { serverKey: revision.serverKey, id: revision.previousDocumentId as string };
    const original = await originalOf(await documents.open(ref));
    const summary = (await parser.parse({ ...original, limits: STORED_LIMITS }))?.summary;
    const previousShape = summary && { shapeId: summary.shapeId, address: summary.address };
    const completed = { ...revision, previousShape };
    revisions.set(key, completed);
    return completed;
  }
  const pause = createPause();
  for (const some of inChunks(lacking, PARSED_AT_ONCE)) {
    // One that cannot be read stays as it is, and is reported by whoever needs its statement.
    const results = await Promise.allSettled(some.map((each) => gate.run(() => complete(each))));
    const completed = results.flatMap((each) => (each.status === "fulfilled" ? each.value : []));
    await store.write((db) => savePreviousShapes(db, completed));
    await pause();
  }
}
