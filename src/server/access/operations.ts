import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type FieldNode,
  getOperationAST,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import type { Caller, Context, Scope } from "../../graphql/context.ts";
import { refusalOf } from "./callers.ts";
import type { Refusal } from "./refusal.ts";

type Operation = Pick<ExecutionArgs, "document" | "operationName">;

const scopesByMutation = new WeakMap<OperationDefinitionNode, Scope[]>();

/** Screens each operation as a whole, before any of it runs. No field has to ask for it. */
export function useScopes(): Plugin<Context> {
  function screen(event: {
    args: Operation & { contextValue: Context };
    setResultAndStopExecution(result: ExecutionResult): void;
  }): void {
    const refusal = refusalOfOperation(event.args.contextValue.caller, event.args);
    if (refusal)
      event.setResultAndStopExecution({ errors: [refusal.toError({ http: refusal.http })] });
  }
  return { onExecute: screen, onSubscribe: screen };
}

export function refusalOfOperation(
  caller: Caller,
  { document, operationName }: Operation,
): Refusal | undefined {
  const operation = getOperationAST(document, operationName);
  if (operation?.operation !== "mutation") return refusalOf(caller, "read");
  let scopes = scopesByMutation.get(operation);
  if (!scopes) {
    scopes = scopesOfMutation(document, operation);
    scopesByMutation.set(operation, scopes);
  }
  return scopes.map((scope) => refusalOf(caller, scope)).find(Boolean);
}

function scopesOfMutation(document: DocumentNode, mutation: OperationDefinitionNode): Scope[] {
  const fields = fieldsIn(document, [mutation]);
  if (fields.length === 0 || fields.some(({ name }) => name.value !== "reportOutcome"))
    return ["write"];
  // The rest of the payload leads into the fleet.
  const reads = fieldsIn(document, fields).some(({ name }) => name.value !== "userErrors");
  return reads ? ["report", "read"] : ["report"];
}

/** The fields directly under these nodes, through fragments, whatever `@skip` and `@include` say. */
function fieldsIn(
  document: DocumentNode,
  parents: readonly { readonly selectionSet?: SelectionSetNode }[],
): FieldNode[] {
  const fragments = new Map(
    document.definitions
      .filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION)
      .map((fragment) => [fragment.name.value, fragment]),
  );
  const fields: FieldNode[] = [];
  // A set visits what is added on the way, and each fragment once.
  const pending = new Set(parents);
  for (const { selectionSet } of pending) {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.INLINE_FRAGMENT) pending.add(selection);
      else if (selection.kind === Kind.FRAGMENT_SPREAD)
        pending.add(fragments.get(selection.name.value) ?? {});
      else if (selection.name.value !== "__typename") fields.push(selection);
    }
  }
  return fields;
}
