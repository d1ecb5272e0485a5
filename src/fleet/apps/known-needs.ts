import { LRUCache } from "lru-cache";
import { needsOfQuestions } from "../../analysis/compatibility/expressions.ts";
import type { Fit } from "../../analysis/compatibility/fit.ts";
import { needsOfGuide } from "../../analysis/compatibility/guide.ts";
import type { Needs } from "../../analysis/compatibility/needs.ts";
import type { Answer } from "../../capability/answer.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import { parseEach } from "../../capability/parse.ts";
import type { AppNeeds } from "../../domain/app.ts";
import { fingerprint } from "../../domain/fingerprint.ts";
import { demandsFor, type QueryParts } from "../query/conformance.ts";
import type { ShapeGroup } from "../state/shape-group.ts";

/** Needs, with what has been worked out from them so far. */
export interface KnownNeeds extends Needs {
  readonly fits: Readonly<Record<"strict" | "allowingUnknown", WeakMap<ShapeGroup, Fit>>>;
  /** What got worse, by the groups that a server left and joined. */
  readonly affects: LRUCache<string, readonly Answer[]>;
}

/** In verdicts, of which each group has one for each need. */
export const MAX_VERDICTS = 4_000_000;
/** What a fit takes by itself, in verdicts. */
const FIT_SIZE = 100;

/** New definitions can change any verdict, and what a guide imports. */
const cacheUnder = memo(
  (_knowledge: Knowledge) => new LRUCache<string, KnownNeeds>({ max: 100, maxSize: MAX_VERDICTS }),
);

export function knownNeedsOf(parts: QueryParts, given: AppNeeds): KnownNeeds {
  const { view } = parts;
  const { key, build } = sourceOf(parts, given);
  const cache = cacheUnder(view.knowledge);
  const known = cache.get(key);
  if (known) return known;
  const needs: KnownNeeds = {
    ...build(),
    fits: { strict: new WeakMap(), allowingUnknown: new WeakMap() },
    affects: new LRUCache({ maxSize: 2000, sizeCalculation: ({ length }) => length + 10 }),
  };
  const size = (needs.texts.length + FIT_SIZE) * (view.groups.length + FIT_SIZE);
  cache.set(key, needs, { size: Math.min(size, MAX_VERDICTS) });
  return needs;
}

function sourceOf(parts: QueryParts, given: AppNeeds): { key: string; build(): Needs } {
  if ("capabilities" in given) {
    const { parse } = parts.view.verdicts;
    return {
      key: fingerprint(given.capabilities.join("\n")),
      build: () => needsOfQuestions(parseEach(given.capabilities, parse), parse),
    };
  }
  const { requirement, ...terms } = given.requirement;
  const against = parts.definitions.requirement(requirement);
  return {
    key: `${against.id} ${terms.level} ${terms.scope}`,
    build: () => needsOfGuide(demandsFor(parts, against), terms),
  };
}
