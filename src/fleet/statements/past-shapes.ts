import { LRUCache } from "lru-cache";
import type { ShapeRef } from "../../domain/server.ts";
import { atAddress } from "../../statement/address.ts";
import type { Shape } from "../../statement/model.ts";
import { readShapes } from "../../store/changes.ts";
import type { DocumentRef } from "../../store/documents.ts";
import type { Store } from "../../store/store.ts";
import type { View } from "../state/view.ts";
import type { Statements } from "./statements.ts";

/** The shapes that servers have had, even those that none has any longer. */
export interface PastShapes {
  /** A shape is kept as long as the events that name it. */
  find(ref: ShapeRef | undefined): Promise<Shape | undefined>;
  /** From the revision's document, where the shape is not known or no longer kept. */
  ofRevision(ref: ShapeRef | undefined, document: DocumentRef): Promise<Shape>;
}

export function createPastShapes(
  store: Store,
  view: Pick<View, "shapes">,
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
    ofRevision: async (ref, document) =>
      (await find(ref)) ?? (await statements.load(document)).shape,
  };
}
