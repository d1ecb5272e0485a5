import { type ExecutionResult, type GraphQLError, Kind } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { isPassing } from "../../library/subscription-errors.ts";
import { asksToResume } from "./cursors.ts";
import { failureFrames, framesOf, isEventSource, STREAM_HEADERS } from "./event-stream.ts";

/** Writes subscriptions in place of Yoga, whose events have no `id`. */
export function useEventStreams(): Plugin {
  const resuming = new WeakSet<Request>();
  return {
    onSubscribe({ args: { contextValue } }) {
      const { request, params } = contextValue;
      if (request && asksToResume(params)) resuming.add(request);
    },
    onResultProcess({ request, result, resultProcessor, setResultProcessor }) {
      if (!resultProcessor || Array.isArray(result)) return;
      const accept = request.headers.get("accept");
      const reader = {
        isEventSource: isEventSource(request.method, accept),
        asksToResume: resuming.has(request),
      };
      function sendAs(bodyOf: (given: unknown) => string | AsyncIterable<Buffer>): void {
        // Yoga's Response writes into the object that it is given.
        const headers = { ...STREAM_HEADERS };
        setResultProcessor(
          (given, { Response }) => new Response(bodyOf(given) as never, { headers }),
          "text/event-stream",
        );
      }
      if (isAsyncIterable(result))
        return sendAs((given) =>
          bytesOf(framesOf(given as AsyncIterable<ExecutionResult>, reader)),
        );
      const { errors } = result;
      if (!errors || "data" in result || !accept?.includes("text/event-stream")) return;
      errors.forEach(spareVariableError);
      if (reader.isEventSource && errors.every(isToldInStream)) sendAs(() => failureFrames(errors));
    },
  };
}

/**
 * The graphql-sse protocol sends what fails before execution as an event of an accepted stream:
 * on a 400 its client reads no further. Yoga does so for a bad query, but not for a bad variable.
 */
function spareVariableError({ nodes, extensions }: GraphQLError): void {
  // Yoga keeps a status marked `spec` for application/graphql-response+json alone.
  if (nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION) extensions.http = { status: 400, spec: true };
}

/** Any status but 200 stops EventSource for good, which is right for a refusal of access alone. */
function isToldInStream(error: GraphQLError): boolean {
  const { status, spec } = error.extensions.http ?? {};
  return !status || Boolean(spec) || isPassing(error);
}

async function* bytesOf(texts: AsyncIterable<string>): AsyncGenerator<Buffer> {
  for await (const text of texts) yield Buffer.from(text);
}
