const RUN = 8192;

/** Sorts each half, and then the two together, which takes one pass: `sort` finds sorted runs. */
export async function sortWithPauses<Item>(
  items: readonly Item[],
  compare: (a: Item, b: Item) => number,
  pause: () => Promise<void> | undefined,
): Promise<Item[]> {
  await pause();
  if (items.length <= RUN) return items.toSorted(compare);
  const middle = items.length >> 1;
  const first = await sortWithPauses(items.slice(0, middle), compare, pause);
  const second = await sortWithPauses(items.slice(middle), compare, pause);
  await pause();
  return first.concat(second).sort(compare);
}
