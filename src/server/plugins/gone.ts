import type { ServerResponse } from "node:http";
import { GraphQLError, getOperationAST } from "graphql";
import type { Plugin } from "graphql-yoga";
import type { Context } from "../../graphql/context.ts";

/** Nobody reads it. */
export const GONE = new GraphQLError("The client has gone.");

const controllers = new WeakMap<object, AbortController>();

/** Gives each mutation the `signal` of its context. A query is stopped between its fields instead. */
export function useGoneSignal(): Plugin<Context> {
  return {
    onExecute({ args, extendContext }) {
      if (getOperationAST(args.document, args.operationName)?.operation !== "mutation") return;
      const context: Context & { res?: ServerResponse } = args.contextValue;
      const controller = new AbortController();
      controllers.set(context, controller);
      extendContext({ signal: controller.signal });
      if (context.res?.closed) signalGone(context);
      else context.res?.once("close", () => signalGone(context));
    },
  };
}

/** Over WebSocket there is no response to watch, so the transport tells. */
export function signalGone(context: unknown): void {
  controllers.get(context as object)?.abort(GONE);
}
