import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { ExecutionResult } from "graphql";
import { handleStreamOrSingleExecutionResult, type Plugin } from "graphql-yoga";
import { requestIdOf } from "../observability/request-id.ts";

const idsByError = new WeakMap<object, string>();

/** Of the request whose result held this error. A new one for an error from outside a result. */
export function requestIdOfError(error: unknown): string {
  return idsByError.get(Object(error)) ?? randomUUID();
}

/** Yoga masks an error with no context, and an AsyncLocalStorage would slow every promise. */
export function useRequestIds(): Plugin {
  function note({
    args,
    result,
  }: {
    args: { contextValue?: unknown };
    result: Pick<ExecutionResult, "errors">;
  }): void {
    if (!result.errors) return;
    const { req } = args.contextValue as { req?: IncomingMessage };
    if (req) for (const error of result.errors) idsByError.set(error, requestIdOf(req));
  }
  const afterExecute: ReturnType<NonNullable<Plugin["onExecute"]>> = {
    onExecuteDone: (event) => handleStreamOrSingleExecutionResult(event, note),
  };
  return {
    onExecute: () => afterExecute,
    onSubscribe: () => ({
      onSubscribeResult: (event) => handleStreamOrSingleExecutionResult(event, note),
    }),
  };
}
