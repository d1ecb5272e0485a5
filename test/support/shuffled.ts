/** A copy of a raw statement with its lists and keys in another order. */
export function shuffled(value, random) {
  if (typeof value !== "object" || value === null) return value;
  // `format` and `_format` line up by position, so they stay as they are.
  const isPaired = (key) => key.startsWith("_") || `_${key}` in value;
  const entries = Object.entries(value)
    .map(([key, item]) => ({
      key,
      item: isPaired(key) ? item : shuffled(item, random),
      place: random(),
    }))
    .sort((a, b) => a.place - b.place);
  return Array.isArray(value)
    ? entries.map(({ item }) => item)
    : Object.fromEntries(entries.map(({ key, item }) => [key, item]));
}
