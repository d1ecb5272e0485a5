// The text of server-sent events, as both graphql-sse and a browser's EventSource read it.

import type { ExecutionResult, GraphQLError } from "graphql";
import { isPassing } from "../../library/subscription-errors.ts";

export const STREAM_HEADERS = {
  "content-type": "text/event-stream",
  "cache-control": "no-cache",
  // Keeps a compressing proxy from holding events back.
  "content-encoding": "none",
};

/** The id that follows a lasting error. EventSource comes back with it, and is told to stop. */
export const ENDED = "ended";

const COMPLETE = "event: complete\ndata:\n\n";

/** graphql-sse sends a POST, and other clients that send a GET accept JSON too. */
export function isEventSource(method?: string, accept?: string | null): boolean {
  return method === "GET" && accept === "text/event-stream";
}

export interface Reader {
  readonly isEventSource: boolean;
  /** Wants cursors in the results as well as in `id`. */
  readonly asksToResume: boolean;
}

export async function* framesOf(
  results: AsyncIterable<ExecutionResult>,
  reader: Reader,
): AsyncGenerator<string> {
  let opening = retryLine();
  let failure: readonly GraphQLError[] | undefined;
  for await (const { extensions, ...result } of results) {
    // With an id, the event that could not be made would count as received.
    const mustRepeat = reader.isEventSource && result.errors?.some(isPassing);
    if (mustRepeat || (result.errors && !("data" in result))) {
      failure = result.errors;
      break;
    }
    const body = reader.asksToResume ? { ...result, extensions } : result;
    // Without an event, the id is taken and no listener hears of it.
    const event = Object.keys(body).length > 0 ? nextEvent(body) : "";
    yield `${opening}id: ${extensions?.cursor}\n${event}\n`;
    opening = "";
  }
  yield failure ? failureFrames(failure) : COMPLETE;
}

/** The end of a stream. EventSource connects again after any end, so a lasting error is marked. */
export function failureFrames(errors: readonly GraphQLError[]): string {
  const told = `${retryLine(Number(errors[0]?.extensions.retryAfter ?? 1))}${nextEvent({ errors })}\n${COMPLETE}`;
  // The next request may have a new token. If not, its 401 stops EventSource.
  const mayPass = errors.some(
    (each) => isPassing(each) || each.extensions.code === "UNAUTHENTICATED",
  );
  // The mark has a frame of its own, so that no page keeps it as a cursor.
  return mayPass ? told : `${told}id: ${ENDED}\n\n`;
}

/** Spread out, so that the clients of a node that restarts do not all come back at once. */
function retryLine(seconds = 1): string {
  return `retry: ${Math.round((seconds + Math.random()) * 1000)}\n`;
}

function nextEvent(result: ExecutionResult): string {
  const errors = result.errors?.map((error) => {
    const { http: _forYoga, ...extensions } = error.extensions;
    const isEmpty = Object.keys(extensions).length === 0;
    return { ...error.toJSON(), extensions: isEmpty ? undefined : extensions };
  });
  return `event: next\ndata: ${JSON.stringify({ ...result, errors })}\n`;
}
