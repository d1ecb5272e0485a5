import { isNode, textOf, textsOf } from "../statement/tree.ts";
import type { Entry } from "./row.ts";
import { entriesOfTable } from "./table.ts";

const MAX_COLUMNS = 200;

/** A list of objects or of URLs, alone or under a key. Undefined if the tree has none with URLs. */
export function entriesOfList(tree: unknown, depth = 0): Entry[] | undefined {
  if (Array.isArray(tree)) return entriesOfItems(tree);
  if (!isNode(tree) || depth > 2) return undefined;
  const keys = Object.keys(tree).filter((key) => !/^_?(links?|meta|@context)$/i.test(key));
  const named = keys.filter((key) => /endpoint|server/i.test(key) && Array.isArray(tree[key]));
  const entries = (named.length > 0 ? named : keys).flatMap(
    (key) => entriesOfList(tree[key], depth + 1) ?? [],
  );
  return entries.length > 0 ? entries : undefined;
}

function entriesOfItems(items: readonly unknown[]): Entry[] | undefined {
  const columns = new Map<string, number>();
  const rows = items.map((item, at) => {
    const cells: string[] = [];
    for (const [key, text] of cellsOf(isNode(item) ? item : { url: item })) {
      if (!columns.has(key) && columns.size < MAX_COLUMNS) columns.set(key, columns.size);
      const column = columns.get(key);
      if (column !== undefined) cells[column] = text;
    }
    return { row: at + 1, cells };
  });
  return entriesOfTable([...columns.keys()], rows);
}

/** `{organization: {name}}` fills the column "organization name". */
function cellsOf(item: object, prefix = ""): [key: string, text: string][] {
  return Object.entries(item).flatMap(([key, value]): [string, string][] => {
    if (isNode(value)) return cellsOf(value, `${prefix}${key} `);
    const text = Array.isArray(value) ? textsOf(value).join(", ") : textOf(value);
    return text ? [[prefix + key, text]] : [];
  });
}
