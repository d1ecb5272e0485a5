import { isCompartment } from "../capability/known-compartments.ts";
import { namesOperation } from "../capability/known-operations.ts";
import { standardType } from "../capability/resource-types.ts";
import { isOperation } from "./words.ts";

/** As in `Patient/1/_history/2/$meta`. */
export const LONGEST_ROUTE = 5;

const SHAPE =
  /^(?:|metadata|_search|_history|\$|Type(?:\/_search|\/_history|\/\$|\/id(?:\/\$|\/_history(?:\/id(?:\/\$)?)?)?)?|Type\/id\/(?:\*|_search|Type(?:\/_search)?))$/;

/**
 * These segments as a path below a FHIR base, with `{id}` for each id. Undefined if FHIR has no
 * path of that shape. A type is standard, in any letter case: another word could be anything.
 */
export function routeOf(segments: readonly string[]): string | undefined {
  const words = segments.map((segment, at) => wordAt(segment, at, segments));
  const shape = words.map(([kind]) => kind).join("/");
  if (!SHAPE.test(shape)) return undefined;
  const isInCompartment = /^Type\/id\/(?:Type|\*|_search)/.test(shape);
  if (isInCompartment && !isCompartment(words[0]?.[1] ?? "")) return undefined;
  return words.map(([, text]) => text).join("/");
}

function wordAt(segment: string, at: number, all: readonly string[]): [kind: string, text: string] {
  if (/^(?:_search|_history|\*)$/.test(segment)) return [segment, segment];
  if (at === 0 && segment.toLowerCase() === "metadata") return ["metadata", "metadata"];
  if (isOperation(segment)) return ["$", segment];
  // An id has no `_` at its start, and no space unless it is a placeholder.
  const isId = !/^_|^\$(?![A-Z{])/.test(segment) && (!/\s/.test(segment) || /^[<[{]/.test(segment));
  if (at === 1 || at === 3) return isId ? ["id", "{id}"] : ["?", ""];
  const type = standardType(segment);
  if (type) return ["Type", type];
  const isBareOperation = at === 2 && all.length === 3 && namesOperation(segment);
  return isBareOperation ? ["$", `$${segment}`] : ["?", ""];
}
