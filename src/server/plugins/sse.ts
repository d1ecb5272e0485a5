import { Kind } from "graphql";
import type { Plugin } from "graphql-yoga";

/**
 * The graphql-sse protocol sends what fails before execution as an event of an accepted stream:
 * on a 400 its client reads no further. Yoga does so for a bad query, but not for a bad variable.
 */
export function useVariableErrorsAsEvents(): Plugin {
  return {
    onResultProcess({ request, result }) {
      if (!("errors" in result) || !request.headers.get("accept")?.includes("text/event-stream"))
        return;
      for (const { nodes, extensions } of result.errors ?? []) {
        // Yoga keeps a status marked `spec` for application/graphql-response+json alone.
        if (nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION)
          extensions.http = { status: 400, spec: true };
      }
    },
  };
}
