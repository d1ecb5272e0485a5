/** A search against the server's `documentation`. Prose can be misread, so it never makes a NO. */

import { quoted, snippet } from "../../statement/errors.ts";
import type { Resource, Rest, Shape } from "../../statement/model.ts";
import { type PlacedLimit, searchLimitsOf } from "../../statement/prose/search-limits.ts";
import { firstParam, isResultParam, selectingParams } from "../codes.ts";
import { findParam } from "../declared/resources.ts";
import { escapeName } from "../escape.ts";
import type { Search } from "../expression.ts";
import { memo } from "../memo.ts";
import { hasOneOf, spellChoice } from "./required-params.ts";
import { type Grounds, pathTo, type Ruling, unknown, yes } from "./ruling.ts";

type Quote = { readonly path: string; readonly quote: string; readonly param?: string };
type Limit = PlacedLimit & Quote;

const MAX_QUOTE_LENGTH = 300;

const limitsOf = memo((owner: Resource | Rest): readonly Limit[] => {
  const at = pathTo("type" in owner ? owner : undefined);
  const pathOf = ({ param, interaction }: PlacedLimit): string => {
    if (param !== undefined) return `${at}.searchParam[${escapeName(param)}].documentation`;
    return `${at}${interaction ? `.interaction[${escapeName(interaction)}]` : ""}.documentation`;
  };
  // In one order for a statement and its shape. What `_id` says of the others tells the least.
  const rank = ({ param, path }: Limit): string => `${Number(param === "_id")} ${path}`;
  return searchLimitsOf(owner)
    .map((limit) => ({ ...limit, path: pathOf(limit) }))
    .sort((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
});

/** Undefined when no limit of these kinds bears on the search. A YES has a caveat on its values. */
export function ruleOnDocumentation(
  shape: Shape,
  resource: Resource | undefined,
  search: Search,
  kinds?: readonly Limit["kind"][],
): Ruling | undefined {
  // What the server says of all searches binds only the types that have those parameters.
  const general = (shape.server ? limitsOf(shape.server) : []).filter(
    (limit) =>
      "when" in limit || limit.sets.flat().some((name) => findParam(shape, resource, name)),
  );
  const all = [...(resource ? limitsOf(resource) : []), ...general];
  const limits = kinds ? all.filter(({ kind }) => kinds.includes(kind)) : all;
  if (limits.length === 0) return undefined;

  const choices = limits.filter((limit) => limit.kind === "choice");
  const ways = choices.flatMap((limit) => ("sets" in limit ? limit.sets : []));
  if (ways.length > 0 && !hasOneOf(search, ways))
    return unknown(() => quoting(`says that a search needs ${spellChoice(ways)}`, choices));

  const isById = search.names.includes("_id") && offersSearchById(all);
  for (const limit of limits) {
    const breach = breachOf(limit, search, isById);
    if (breach) return unknown(() => quoting(breach, [limit]));
  }
  const caveats = limits.filter((limit) => limit.kind === "some values" && usedOf(limit, search));
  if (caveats.length === 0) return undefined;
  return yes(() => quoting("allows only some values, and values are not checked", caveats));
}

/** Then "patient is required" is meant of the other searches. */
function offersSearchById(limits: readonly Limit[]): boolean {
  return limits.some((limit) =>
    limit.kind === "choice"
      ? limit.sets.some((set) => set.join() === "_id")
      : limit.kind === "ignores others" && limit.when.includes("_id"),
  );
}

/** What the documentation says that the search goes against, if it does. */
function breachOf(limit: Limit, search: Search, isById: boolean): string | undefined {
  if (!("when" in limit)) {
    const isExcused = limit.kind === "choice" || (isById && limit.kind === "required");
    if (isExcused || hasOneOf(search, limit.sets)) return undefined;
    return `says that a search needs ${spellChoice(limit.sets)}`;
  }
  const used = usedOf(limit, search);
  if (used === undefined) return undefined;
  const name = escapeName(used);
  const others = selectingParams(search.names.map(firstParam)).filter((each) => each !== used);
  switch (limit.kind) {
    case "needs":
      if (hasOneOf(search, limit.sets)) return undefined;
      return `says that ${name} needs ${spellChoice(limit.sets)} too`;
    case "needs another":
      return others.some((each) => each !== "_id")
        ? undefined
        : `says that ${name} needs another parameter`;
    case "excludes":
    case "ignores others": {
      const excludes = limit.kind === "excludes";
      const other = others.find((each) => limit.names.includes(each) === excludes);
      return other && `says that ${name} does not work together with ${escapeName(other)}`;
    }
    case "may not work":
      return `limits the use of ${name}`;
    case "some values":
      // Most values of `_sort` and its like are then refused.
      return isResultParam(used) ? `allows only some values of ${name}` : undefined;
  }
}

function usedOf(limit: Limit, { names }: Search): string | undefined {
  if (!("when" in limit)) return undefined;
  return limit.when.find((each) => names.some((name) => [name, firstParam(name)].includes(each)));
}

/** The reason has the first quotation, and the evidence has each. */
export function quoting(says: string, quotes: readonly Quote[]): Grounds {
  const { quote: first = "", param } = quotes[0] ?? {};
  const of = param === undefined ? "" : ` of ${escapeName(param)}`;
  return [
    `The server's documentation${of} ${says}: ${quoted(first, MAX_QUOTE_LENGTH)}`,
    ...quotes.map(({ path, quote }) => ({ path, quote: snippet(quote, MAX_QUOTE_LENGTH) })),
  ];
}
