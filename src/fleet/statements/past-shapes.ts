import { LRUCache } from "lru-cache";
import type { ShapeRef } from "../../domain/server.ts";
import { atAddress } from "../../statement/address.ts";
import type { Shape } from "../../statement/model.ts";
import { readShapes } from "../../store/changes.ts";
import type { Store } from "../../store/store.ts";
import { groupKeyOf, ShapeGroup } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import type { Statements } from "./statements.ts";

/** A server as it was at one of its revisions. */
export interface Past {
  readonly serverKey: number;
  readonly documentId: string;
  /** Not known before format 4, or at a change of URL. */
  readonly shape?: ShapeRef;
  readonly declared: readonly string[];
}

/** The same for those that give the same answer to any question. */
export function keyOfPast({ documentId, shape, declared }: Past): string {
  return groupKeyOf(shape ?? { shapeId: `document ${documentId}` }, declared);
}

/** The shapes that servers have had, even those that none has any longer. */
export interface PastShapes {
  /** A shape is kept as long as the events that name it. */
  find(ref: ShapeRef | undefined): Promise<Shape | undefined>;
  /** From the revision's document, where the shape is not known or no longer kept. */
  groupOf(past: Past): Promise<ShapeGroup>;
}

export function createPastShapes(
  store: Store,
  view: Pick<View, "shapes" | "knowledge">,
  statements: Statements,
): PastShapes {
  const retired = new LRUCache<string, Shape>({
    max: 20,
    ignoreFetchAbort: true,
    async fetchMethod(id) {
      const json = (await store.read((db) => readShapes(db, [id]))).get(id);
      return json === undefined ? undefined : JSON.parse(json);
    },
  });

  async function find(ref: ShapeRef | undefined): Promise<Shape | undefined> {
    if (!ref) return undefined;
    const shape = view.shapes.get(ref.shapeId) ?? (await retired.fetch(ref.shapeId));
    return atAddress(shape, ref.address);
  }

  return {
    find,
    async groupOf({ serverKey, documentId, shape, declared }) {
      const found =
        (await find(shape)) ?? (await statements.load({ serverKey, id: documentId })).shape;
      return new ShapeGroup(found, declared, view.knowledge);
    },
  };
}
