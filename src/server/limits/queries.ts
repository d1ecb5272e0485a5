import {
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  getOperationAST,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import type { Limits } from "../config/limits.ts";
import type { Tally } from "./inputs.ts";
import { parseWithin } from "./parse.ts";
import { costOf, type Plan, planOf, type Variables } from "./plan.ts";
import { limitError } from "./refusal.ts";

/** Refuses an operation that is past a limit, before any of it runs. */
export function useQueryLimits(limits: Limits): Plugin {
  const plans = new WeakMap<OperationDefinitionNode, Plan>();
  const parse = (source: Parameters<typeof parseWithin>[1]) => parseWithin(limits, source);

  function screen(event: {
    args: ExecutionArgs;
    setResultAndStopExecution(result: ExecutionResult): void;
  }): void {
    const { schema, document, operationName, variableValues } = event.args;
    const operation = getOperationAST(document, operationName);
    if (!operation) return;
    let plan = plans.get(operation);
    if (!plan) {
      plan = planOf(schema, document, operation);
      plans.set(operation, plan);
    }
    try {
      check(limits, plan, variableValues ?? {});
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      event.setResultAndStopExecution({ errors: [error] });
    }
  }
  return { onParse: ({ setParseFn }) => setParseFn(parse), onExecute: screen, onSubscribe: screen };
}

const MAX_CACHED_LENGTH = 50_000;
const NAMES_A_DOCUMENT = /\bdocument[\s,]*[:#]/;

/** An app's document may hold tokens and patients' data, so a query that could have one is not kept. */
function mayHoldDocument(text: string): boolean {
  return text.includes('"') && NAMES_A_DOCUMENT.test(text);
}

/** By a query's text. Yoga's own caches bound the number of queries, and not their size. */
export function createQueryCache<Value extends object>(): LRUCache<string, Value> {
  return new LRUCache({
    max: 1024,
    maxSize: 500_000,
    maxEntrySize: MAX_CACHED_LENGTH,
    sizeCalculation: (_value, text) =>
      (mayHoldDocument(text) ? MAX_CACHED_LENGTH : text.length) + 1,
  });
}

function check(limits: Limits, plan: Plan, given: Variables): void {
  const variables = plan.defaults ? { ...plan.defaults, ...given } : given;
  for (const sizeOf of plan.pageSizes) {
    if (sizeOf(variables) <= limits.pageSize) continue;
    const text = `A page may have up to ${limits.pageSize} items`;
    throw limitError("pageSize", text, "Give a smaller `first` or `last`, and follow the cursors.");
  }
  const tally: Tally = { limits, expressions: 0, documentCost: 0 };
  for (const { value, count } of plan.inputs) count(tally, valueFromASTUntyped(value, variables));
  const cost = Math.floor(costOf(plan.cost, variables) + tally.documentCost);
  if (cost <= limits.queryCost) return;
  const text = `The query costs ${cost}, which is more than ${limits.queryCost}`;
  throw limitError("queryCost", text, "Ask for smaller pages, or for fewer lists within lists.");
}
