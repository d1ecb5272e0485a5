import {
  type DocumentNode,
  type FragmentDefinitionNode,
  GraphQLError,
  isExecutableDefinitionNode,
  Kind,
  parse,
  type SelectionSetNode,
  type Source,
} from "graphql";
import type { Limits } from "../config/limits.ts";
import { limitError } from "./refusal.ts";

const SPLIT = "Split it into several, and send long lists as variables.";

/**
 * Parses a query that is small enough to validate: some of the rules take quadratic time, and one
 * follows every path through the fragments.
 * @throws {GraphQLError}
 */
export function parseWithin(limits: Limits, source: string | Source): DocumentNode {
  if (Buffer.byteLength(typeof source === "string" ? source : source.body) > limits.queryBytes) {
    const text = `The query's text is over ${limits.queryBytes} bytes`;
    throw limitError("queryBytes", text, "Send documents as variables.");
  }
  const document = parseTokens(limits, source);
  const fragments = fragmentsOf(document);
  for (const definition of document.definitions) {
    if (isExecutableDefinitionNode(definition))
      checkSelections(limits, definition.selectionSet, fragments);
  }
  return document;
}

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

function parseTokens({ queryTokens }: Limits, source: string | Source): DocumentNode {
  try {
    return parse(source, { maxTokens: queryTokens });
  } catch (error) {
    if (error instanceof RangeError)
      throw limitError("queryDepth", "The query is nested too deeply to read", "Flatten it.");
    if (error instanceof GraphQLError && error.message.endsWith("tokens. Parsing aborted."))
      throw limitError("queryTokens", `The query has more than ${queryTokens} tokens`, SPLIT);
    throw error;
  }
}

/** Writes the fragments out as it goes, and stops at the first limit, so that its work is bounded. */
function checkSelections(
  { queryTokens, queryDepth, queryAliases }: Limits,
  root: SelectionSetNode,
  fragments: ReadonlyMap<string, FragmentDefinitionNode>,
): void {
  let selections = 0;
  let aliases = 0;
  const entered = new Set<SelectionSetNode>();

  function enter(set: SelectionSetNode | undefined, depth: number): void {
    // Unknown fragments and cycles are for validation to report.
    if (!set || entered.has(set)) return;
    if (depth > queryDepth) {
      const text = `The query is more than ${queryDepth} levels deep`;
      throw limitError("queryDepth", text, "Ask for the deeper part in a query of its own.");
    }
    entered.add(set);
    for (const selection of set.selections) {
      if (++selections > queryTokens) {
        const text = `With its fragments written out, the query has more than ${queryTokens} selections`;
        throw limitError("queryTokens", text, SPLIT);
      }
      if (selection.kind === Kind.FIELD && selection.alias && ++aliases > queryAliases)
        throw limitError("queryAliases", `The query has more than ${queryAliases} aliases`, SPLIT);
      if (selection.kind === Kind.FRAGMENT_SPREAD)
        enter(fragments.get(selection.name.value)?.selectionSet, depth);
      else enter(selection.selectionSet, selection.kind === Kind.FIELD ? depth + 1 : depth);
    }
    entered.delete(set);
  }
  enter(root, 1);
}
