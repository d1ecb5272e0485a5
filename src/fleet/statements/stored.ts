import type { Store } from "../../store/store.ts";
import { createCache } from "./cache.ts";
import { type Comparisons, createComparisons } from "./comparisons.ts";
import { createDocuments, type Documents } from "./documents.ts";
import { createModels } from "./models.ts";
import type { Parser } from "./parsing/parser.ts";
import { createStatements, type Statements } from "./statements.ts";

/** The parts that read stored statements, which share one cache. */
export function openStored(
  store: Store,
  parser: Parser,
  cacheBytes: number,
): { documents: Documents; statements: Statements; comparisons: Comparisons } {
  const cache = createCache(cacheBytes);
  const documents = createDocuments(store, cache);
  const models = createModels(parser, cache);
  return {
    documents,
    statements: createStatements(documents, models),
    comparisons: createComparisons({ documents, models, parser }),
  };
}
