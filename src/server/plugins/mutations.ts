import type { ServerResponse } from "node:http";
import { finished } from "node:stream/promises";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { GraphQLError, getOperationAST } from "graphql";
import type { Plugin } from "graphql-yoga";
import type { Context } from "../../graphql/context.ts";
import type { Lifetime } from "../lifetime.ts";

export interface Mutations {
  readonly plugin: Plugin<Context>;
  /** Resolves when the mutations under way have been answered, or have had their time. */
  finish(): Promise<void>;
}

const GRACE_MS = 20_000;

/** Lets a stop wait for the mutations that have begun, and refuses others. */
export function trackMutations(lifetime: Lifetime): Mutations {
  const underWay = new Set<Promise<unknown>>();

  return {
    plugin: {
      onExecute({ args, executeFn, setExecuteFn, setResultAndStopExecution }) {
        if (getOperationAST(args.document, args.operationName)?.operation !== "mutation") return;
        if (lifetime.closing) return setResultAndStopExecution({ errors: [stopping()] });
        setExecuteFn((given) => {
          const result = executeFn(given);
          const { res } = given.contextValue as { res?: ServerResponse };
          const answered: Promise<unknown> = Promise.allSettled([
            result,
            res && finished(res),
          ]).then(() => underWay.delete(answered));
          underWay.add(answered);
          return result;
        });
      },
    },
    async finish() {
      await Promise.race([Promise.all(underWay), sleep(GRACE_MS, undefined, { ref: false })]);
      // An answer on a WebSocket is written just after its result.
      await nextTurn();
    },
  };
}

function stopping(): GraphQLError {
  return new GraphQLError("capgraph is stopping, and changed nothing. Send the mutation again.", {
    extensions: { code: "STOPPING", http: { status: 503 } },
  });
}
