import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  getVariableValues,
  type OperationDefinitionNode,
  visit,
} from "graphql";
import { type CompiledQuery, compileQuery, isCompiledQuery } from "graphql-jit";
import type { Plugin } from "graphql-yoga";
import { after } from "../../graphql/builder.ts";
import { answerIn } from "../limits/answer.ts";

/** Compiling costs as much as many runs, so a query must have come this often first. */
const RUNS_BEFORE_COMPILING = 3;
/** A second run repeats the resolvers' work, and takes a second turn of a round robin. */
const RUNS_AFTER_A_FAILURE = 100;
const MAX_QUERY_LENGTH = 4000;
/** Directives, introspection and escapes: rare in a busy query, and where a compiler may go its own way. */
const UNUSUAL = /[@\\]|__(?!typename\b)/;

interface Compiled {
  readonly query: CompiledQuery["query"];
  /** Whether the code reads these variables as the usual executor does. */
  takes(args: ExecutionArgs): boolean;
}

/** Runs queries that keep coming as compiled code. It must come before any plugin that wraps execution. */
export function useCompiledQueries(): Plugin {
  /** How often each has run; then its code, or null if it is to have none. */
  const known = new WeakMap<OperationDefinitionNode, number | Compiled | null>();

  function compiledFor({ schema, document, operationName }: ExecutionArgs): Compiled | null {
    const operation = getOperationAST(document, operationName);
    if (operation?.operation !== "query") return null;
    const entry = known.get(operation);
    if (typeof entry === "object") return entry;
    const runs = entry ?? 0;
    if (runs < RUNS_BEFORE_COMPILING) {
      known.set(operation, runs + 1);
      return null;
    }
    const text = document.loc?.source.body;
    const isPlain = text !== undefined && text.length <= MAX_QUERY_LENGTH && !UNUSUAL.test(text);
    const result = isPlain && compileQuery(schema, document, operation.name?.value);
    const compiled =
      result && isCompiledQuery(result)
        ? { query: result.query, takes: variableCheck(document, operation) }
        : null;
    known.set(operation, compiled);
    return compiled;
  }

  return {
    onExecute({ args, executeFn, setExecuteFn }) {
      const compiled = compiledFor(args);
      if (!compiled?.takes(args)) return;
      // A query that fails is run again the usual way, so that its errors are always the same.
      setExecuteFn((given) =>
        after(
          compiled.query(given.rootValue, given.contextValue, given.variableValues),
          (result: ExecutionResult) => {
            if (!result.errors) return result;
            const operation = getOperationAST(args.document, args.operationName);
            if (operation) known.set(operation, RUNS_BEFORE_COMPILING - RUNS_AFTER_A_FAILURE);
            answerIn(given.contextValue)?.restart();
            return executeFn(given);
          },
        ),
      );
    },
  };
}

/**
 * graphql-jit lets a list pass for an input object, and knows no `@oneOf`. Within a literal, it
 * takes a missing variable for null and not for the field's default, and allows null anywhere.
 */
function variableCheck(
  document: DocumentNode,
  { variableDefinitions = [] }: OperationDefinitionNode,
): Compiled["takes"] {
  const inLiterals = new Set<string>();
  visit(document, {
    Variable({ name }, _key, parent) {
      const isItem = Array.isArray(parent);
      if (isItem || (parent && "kind" in parent && parent.kind === "ObjectField"))
        inLiterals.add(name.value);
    },
  });
  const needed = variableDefinitions
    .map(({ variable }) => variable.name.value)
    .filter((name) => inLiterals.has(name));
  return ({ schema, variableValues }) => {
    const { coerced } = getVariableValues(schema, variableDefinitions, variableValues ?? {}, {
      maxErrors: 1,
    });
    return coerced !== undefined && needed.every((name) => (coerced[name] ?? null) !== null);
  };
}
