import type { Knowledge } from "./knowledge.ts";

/** Builds a look-up on first use, and keeps it as long as the immutable object it came from. */
export function memo<Key extends object, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const built = new WeakMap<Key, Value>();
  return (key) => {
    let value = built.get(key);
    if (value === undefined) {
      value = build(key);
      built.set(key, value);
    }
    return value;
  };
}

export function memoWithKnowledge<Key extends object, Value>(
  build: (key: Key, knowledge: Knowledge) => Value,
): (key: Key, knowledge: Knowledge) => Value {
  const under = memo((knowledge: Knowledge) => memo((key: Key) => build(key, knowledge)));
  return (key, knowledge) => under(knowledge)(key);
}

export function groupBy<Item, Key = string>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
