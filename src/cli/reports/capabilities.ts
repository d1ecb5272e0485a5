/** Gathers many capabilities into a few lists, for a reader. */

import { groupBy } from "../../capability/memo.ts";
import { listOf, type Names } from "./report.ts";

/** A whole list has each capability as it is spelt. A brief one says once what they share. */
export type Length = "whole" | "brief";

export interface Gathered {
  readonly title: Names;
  readonly count: number;
}

interface Split {
  readonly text: string;
  /** A resource type, `system`, or a prefix such as `profile`. */
  readonly owner: string;
  /** Such as `.read`, `?name` or `:xml`. Empty for a type itself. */
  readonly rest: string;
}

/** A list that is no longer than this is as clear as any summary of it. */
export const FEW = 3;
/** What more types than this share is one cause, and not a matter of each type. */
const MOST_SEPARATE = 8;

/** The widest first: the whole server's, whole types, what many types share, and then each type's. */
export function gather(capabilities: readonly string[], length: Length): Gathered[] {
  const all = capabilities.map(split);
  const gathered = (group: readonly Split[], names: string[], lead: string): Gathered => ({
    title:
      length === "brief" && group.length > FEW
        ? listOf(names, lead)
        : listOf(group.map(({ text }) => text)),
    count: group.length,
  });
  const byOwner = (some: readonly Split[]): Gathered[] =>
    [...groupBy(some, ({ owner }) => owner)].map(([owner, group]) =>
      gathered(group, group.map(shortName), `${owner}: `),
    );

  const types = all.filter(({ rest }) => !rest);
  const onTypes = all.filter((each) => each.rest && !isOfServer(each)).sort(searchesLast);
  const shared = new Map(
    [...groupBy(onTypes, ({ rest }) => rest)].filter(([, group]) => group.length > MOST_SEPARATE),
  );
  const bySharers = groupBy(shared.values(), (group) => ownersOf(group).join());
  return [
    ...byOwner(all.filter(isOfServer)),
    ...(types.length > 0 ? [gathered(types, ownersOf(types), `${types.length} types: `)] : []),
    ...[...bySharers.values()].map((groups) => {
      const owners = ownersOf(groups[0] ?? []);
      const names = groups.flatMap(([first]) => (first ? shortName(first) : []));
      return names.length === 1
        ? gathered(groups.flat(), owners, `${names[0]} on ${owners.length} types: `)
        : gathered(groups.flat(), names, `on ${owners.length} types, such as ${owners[0]}: `);
    }),
    ...byOwner(onTypes.filter(({ rest }) => !shared.has(rest))),
  ];
}

function split(text: string): Split {
  const [, owner = "", rest = ""] = /^([^.?/:]*)(.*)$/s.exec(text) ?? [];
  return { text, owner, rest };
}

const isOfServer = ({ owner, rest }: Split): boolean => owner === "system" || rest.startsWith(":");
const ownersOf = (group: readonly Split[]): string[] => group.map(({ owner }) => owner);

/** Interactions and operations are few, and matter more than one search parameter of many. */
const searchesLast = (a: Split, b: Split): number =>
  Number(a.rest.startsWith("?")) - Number(b.rest.startsWith("?"));

/** A canonical URL goes by its last part. A search keeps its `?`, to tell it from an interaction. */
const shortName = ({ rest }: Split): string => rest.replace(/^:.*\/(?=.)|^[:./]/s, "");
