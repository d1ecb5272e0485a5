import { LRUCache } from "lru-cache";
import { needsOfQuestions, sizeOf } from "../../analysis/compatibility/expressions.ts";
import { needsOfGuide } from "../../analysis/compatibility/guide.ts";
import type { Needs } from "../../analysis/compatibility/needs.ts";
import type { Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { memo } from "../../capability/memo.ts";
import { parseEach } from "../../capability/parse.ts";
import type { AppNeeds } from "../../domain/app.ts";
import { InputError } from "../../domain/errors.ts";
import { fingerprint } from "../../domain/fingerprint.ts";
import { demandsFor, type QueryParts } from "../query/conformance.ts";

/** Needs that are ready to be judged. */
export interface KnownNeeds extends Needs {
  /** The same for needs that give the same verdicts under one knowledge. */
  readonly key: string;
}

/** In the parameters and other parts of one list. A real app has a few hundred. */
const MAX_SIZE = 20_000;
const MAX_CACHED_SIZE = 150_000;
/** What an entry takes by itself, in parts. */
const ENTRY_SIZE = 20;

/** New definitions can change any verdict, and what a guide imports. */
const cacheUnder = memo(
  (_knowledge: Knowledge) => new LRUCache<string, KnownNeeds>({ maxSize: MAX_CACHED_SIZE }),
);

export function knownNeedsOf(parts: QueryParts, given: AppNeeds): KnownNeeds {
  const cache = cacheUnder(parts.view.knowledge);
  function cached(key: string, build: () => { needs: Needs; size: number }): KnownNeeds {
    let known = cache.get(key);
    if (!known) {
      const { needs, size } = build();
      known = { ...needs, key };
      cache.set(key, known, { size: size + ENTRY_SIZE });
    }
    return known;
  }

  if ("capabilities" in given) {
    const { capabilities } = given;
    const { parse } = parts.view.verdicts;
    return cached(fingerprint(capabilities.join("\n")), () => withinLimit(capabilities, parse));
  }
  const { requirement, ...terms } = given.requirement;
  const against = parts.definitions.requirement(requirement);
  return cached(`${against.id} ${terms.level} ${terms.scope}`, () => {
    const demands = demandsFor(parts, against);
    return { needs: needsOfGuide(demands, terms), size: demands.demands.length };
  });
}

/** It stops at the limit, since a search of many types by many parameters is slow even to parse. */
function withinLimit(
  expressions: readonly string[],
  parse: (expression: string) => Question,
): { needs: Needs; size: number } {
  let size = 0;
  const questions = parseEach(expressions, (expression) => {
    const question = parse(expression);
    size += sizeOf(question);
    if (size <= MAX_SIZE) return question;
    throw new InputError(
      `The needs ask for more than ${MAX_SIZE} things in all, where each parameter counts once for each type in _type. Split them, and ask about each part.`,
      "LIMIT_EXCEEDED",
    );
  });
  return { needs: needsOfQuestions(questions, parse), size };
}
