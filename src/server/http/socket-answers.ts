import {
  type ExecutionArgs,
  type ExecutionResult,
  type execute,
  getOperationAST,
  type subscribe,
} from "graphql";
import { isAsyncIterable } from "graphql-yoga";
import type { WebSocket } from "ws";
import { answerIn } from "../limits/answer.ts";
import { jsonPieces } from "../limits/json-pieces.ts";
import { roomOf } from "../plugins/answers.ts";
import { GONE, signalGone } from "../plugins/gone.ts";

/** Who asked for an operation over WebSocket, and how to run it. */
export interface Client {
  readonly socket: WebSocket;
  /** The operation's id on that socket. */
  readonly id: string;
  readonly execute: typeof execute;
  readonly subscribe: typeof subscribe;
}

type Results = AsyncIterableIterator<ExecutionResult>;

/** As a stream of one result, since graphql-ws tells only a stream that its client has gone. */
export function executeFor(client: Client, args: ExecutionArgs): Results {
  const isQuery = getOperationAST(args.document, args.operationName)?.operation === "query";
  const result = Promise.resolve(client.execute(args));
  async function* once(): Results {
    yield await result;
  }
  return sendingLarge(client, once(), () => {
    if (isQuery) answerIn(args.contextValue)?.fail(GONE);
    else signalGone(args.contextValue);
    result.then(
      (unsent) => roomOf(unsent)?.leave(),
      () => {},
    );
  });
}

export async function subscribeFor(
  client: Client,
  args: ExecutionArgs,
): Promise<Results | ExecutionResult> {
  const result = await client.subscribe(args);
  if (!isAsyncIterable<ExecutionResult>(result)) return result;
  return sendingLarge(client, result, () => result.return());
}

/** Leaves the small results to graphql-ws, which would make a large one into text all at once. */
function sendingLarge(client: Client, source: Results, onGone: () => unknown): Results {
  let isGone = false;
  const results: Results = {
    [Symbol.asyncIterator]: () => results,
    async next() {
      for (;;) {
        const step = await source.next();
        const room = step.done ? undefined : roomOf(step.value);
        try {
          if (isGone) return { done: true, value: undefined };
          if (!room) return step;
          await send(client, step.value, () => isGone);
        } finally {
          room?.leave();
        }
      }
    },
    async return() {
      isGone = true;
      await onGone();
      return { done: true, value: undefined };
    },
  };
  return results;
}

/** The pieces are gathered outside the heap, because no other message may come between them. */
async function send(
  { socket, id }: Client,
  result: ExecutionResult,
  isGone: () => boolean,
): Promise<void> {
  const payload = { ...result, errors: result.errors?.map((error) => error.toJSON()) };
  const pieces: Buffer[] = [];
  for await (const piece of jsonPieces({ id, type: "next", payload })) {
    if (isGone()) return;
    pieces.push(piece);
  }
  await new Promise((resolve) => {
    for (const [at, piece] of pieces.entries()) {
      const fin = at === pieces.length - 1;
      socket.send(piece, { binary: false, fin }, fin ? resolve : undefined);
    }
  });
}
