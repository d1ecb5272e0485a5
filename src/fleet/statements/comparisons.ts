import { type Comparison, withFieldDifferences } from "../../analysis/compare/compare.ts";
import { Gate } from "../../domain/gate.ts";
import type { Shape, Statement } from "../../statement/model.ts";
import type { DocumentRef } from "../../store/documents.ts";
import { createCache } from "./cache.ts";
import { type Documents, type OpenDocument, originalOf } from "./documents.ts";
import { areIndependent, type Likeness, likenessOf } from "./likeness.ts";
import type { Models } from "./models.ts";
import { type ChangeKind, kindOfChange } from "./parsing/classify-change.ts";
import type { Parser } from "./parsing/parser.ts";
import type { HowToCompare } from "./parsing/parser-tasks.ts";
import type { StatementHandle } from "./statements.ts";

/** Compares on the parser's threads, and once for all tenants that differ in the same way. */
export interface Comparisons {
  /** `sameServer` is by default true for the documents of one registered server. */
  compare(left: StatementHandle, right: StatementHandle, sameServer?: boolean): Promise<Comparison>;
  /** Nothing that is one tenant's own can show in it, since a shape has none of that. */
  compareShapes(left: IdentifiedShape, right: IdentifiedShape): Promise<Comparison>;
  /** How two of a server's stored documents differ. */
  changesBetween(
    serverKey: number,
    previousDocumentId: string,
    documentId: string,
  ): Promise<Comparison>;
  /** Whether a document that has just been read is a new revision. */
  classify(previous: DocumentRef, current: OpenDocument): Promise<ChangeKind>;
}

interface IdentifiedShape {
  readonly id: string;
  readonly shape: Shape;
}

interface Side extends Likeness {
  readonly document: OpenDocument;
  readonly head: Statement;
}

interface Shared {
  readonly comparison: Comparison;
  /** It quotes the address of the tenant that it was made for, and holds for others in kind only. */
  readonly namesTenant: boolean;
}

/** Counted in capabilities and differences. */
const CACHE_SIZE = 500_000;
const NO_DIFFERENCE: Comparison = {
  equivalent: true,
  breaking: false,
  added: [],
  removed: [],
  common: [],
  differences: [],
};

export function createComparisons(parts: {
  documents: Documents;
  models: Pick<Models, "head" | "outline">;
  parser: Pick<Parser, "compare" | "compareShapes" | "classifyChange">;
}): Comparisons {
  const { documents, models, parser } = parts;
  const cache = createCache(CACHE_SIZE);
  const byDocuments = cache.section(sizeOf);
  const byShapes = cache.section(sizeOf);
  const byLikeness = cache.section(({ comparison }: Shared) => sizeOf(comparison));
  // Checks have a gate of their own, so that no query waits for a wave of them.
  const [gate, checksGate] = [new Gate(2), new Gate(2)];

  function compareWhole(left: OpenDocument, right: OpenDocument, how: HowToCompare) {
    return gate.run(async () =>
      parser.compare(await originalOf(left), await originalOf(right), how),
    );
  }

  async function sideOf(document: OpenDocument): Promise<Side | undefined> {
    const outline = await models.outline(document);
    if (!outline) return undefined;
    const head = await models.head(document);
    return { document, head, ...likenessOf(document, head, outline) };
  }

  /** Undefined where their comparison holds for no other pair. */
  async function sidesOf(a: OpenDocument, b: OpenDocument): Promise<[Side, Side] | undefined> {
    const [left, right] = await Promise.all([sideOf(a), sideOf(b)]);
    if (!left || !right) return undefined;
    return areIndependent(left, right) ? [left, right] : undefined;
  }

  function sharedBy([left, right]: [Side, Side]): Promise<Shared> {
    const key = `${left.key} ${right.key} ${left.address === right.address}`;
    return byLikeness(key, async () => {
      const comparison = await compareWhole(left.document, right.document, { withFields: false });
      const namesTenant = [left, right].some(({ address }) => names(comparison, address));
      return { comparison, namesTenant };
    });
  }

  function compareStored(a: DocumentRef, b: DocumentRef, told?: boolean): Promise<Comparison> {
    const sameServer = told ?? (a.serverKey === b.serverKey || undefined);
    return byDocuments(`${a.serverKey}/${a.id} ${b.serverKey}/${b.id} ${sameServer}`, async () => {
      const [left, right] = await Promise.all([documents.open(a), documents.open(b)]);
      const sides = await sidesOf(left, right);
      const shared = sides && (await sharedBy(sides));
      const options = { sameServer, leftBaseUrl: left.baseUrl, rightBaseUrl: right.baseUrl };
      return sides && shared && !shared.namesTenant
        ? withFieldDifferences(shared.comparison, sides[0].head, sides[1].head, options)
        : compareWhole(left, right, { withFields: true, sameServer });
    });
  }

  return {
    compare: (left, right, sameServer) =>
      left.stored && right.stored
        ? compareStored(left.stored, right.stored, sameServer)
        : gate.run(async () =>
            parser.compare(await left.original(), await right.original(), {
              withFields: true,
              sameServer,
            }),
          ),
    compareShapes: (left, right) =>
      byShapes(`${left.id} ${right.id}`, () =>
        gate.run(() => parser.compareShapes(left.shape, right.shape)),
      ),
    changesBetween: (serverKey, previousId, id) =>
      compareStored({ serverKey, id: previousId }, { serverKey, id }),
    async classify(ref, current) {
      const previous = await documents.open(ref);
      const sides = await sidesOf(previous, current);
      if (!sides) {
        return checksGate.run(async () =>
          parser.classifyChange(await originalOf(previous), await originalOf(current)),
        );
      }
      const [left, right] = sides;
      const isAlike = left.key === right.key && left.address === right.address;
      const shared = isAlike ? NO_DIFFERENCE : (await sharedBy(sides)).comparison;
      const options = { sameServer: true, rightBaseUrl: current.baseUrl };
      return kindOfChange(withFieldDifferences(shared, left.head, right.head, options));
    },
  };
}

/** By its host, which stays as it is however a capability spells the rest. */
function names(comparison: Comparison, address: string | undefined): boolean {
  const host = address?.toLowerCase().replace(/^\[|[\]:/].*/gs, "");
  if (host === undefined) return false;
  const { added, removed, common, differences } = comparison;
  const hasHost = (text = ""): boolean => text.toLowerCase().includes(host);
  return (
    [added, removed, common].some((list) => list.some(hasHost)) ||
    differences.some(({ path, left, right }) => [path, left, right].some(hasHost))
  );
}

function sizeOf({ added, removed, common, differences }: Comparison): number {
  return added.length + removed.length + common.length + differences.length * 5;
}
