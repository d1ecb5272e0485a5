import { memo } from "../../capability/memo.ts";
import type { Index, IndexKind } from "./indexes.ts";
import { compareKeys, type Order, type SortKey } from "./order.ts";
import type { Server, ShapeGroup } from "./shape-group.ts";
import { SortedSlots } from "./sorted-slots.ts";

export const sortedBy = memo(
  (order: Order): IndexKind<OrderIndex> => ({
    follows: order.followsHealth ? "state" : "group",
    create: () => new OrderIndex(order),
  }),
);

/** Each group's servers, in one order. */
class OrderIndex implements Index {
  readonly #order: Order;
  readonly #byGroup = new Map<string, SortedSlots>();
  /** By slot: what each server was sorted by, and in which group, to find it once it has changed. */
  readonly #keys: (SortKey | undefined)[] = [];
  readonly #groups: (string | undefined)[] = [];

  constructor(order: Order) {
    this.#order = order;
  }

  of(group: ShapeGroup): SortedSlots | undefined {
    return this.#byGroup.get(group.key);
  }

  update(slot: number, server: Server | undefined): void {
    const [oldKey, oldGroup] = [this.#keys[slot], this.#groups[slot]];
    const [key, group] = [server && this.#order.keyOf(server), server?.group.key];
    if (key && oldKey && group === oldGroup && compareKeys(key, oldKey) === 0) return;
    if (oldGroup !== undefined) this.#leave(oldGroup, slot);
    this.#keys[slot] = key;
    this.#groups[slot] = group;
    if (group !== undefined) this.#listOf(group).add(slot);
  }

  #leave(group: string, slot: number): void {
    const list = this.#listOf(group);
    list.delete(slot);
    if (list.isEmpty) this.#byGroup.delete(group);
  }

  #listOf(group: string): SortedSlots {
    let list = this.#byGroup.get(group);
    if (!list) {
      list = new SortedSlots((slot) => this.#keys[slot] as SortKey);
      this.#byGroup.set(group, list);
    }
    return list;
  }
}
