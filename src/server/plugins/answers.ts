import type { IncomingMessage, ServerResponse } from "node:http";
import { type ExecutionResult, getOperationAST } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { forgetUrls } from "../../graphql/source.ts";
import type { Limits } from "../config/limits.ts";
import { Answer } from "../limits/answer.ts";
import { paceResolvers } from "../limits/resolvers.ts";
import { type Room, SMALL_BYTES } from "../limits/room.ts";
import { GONE } from "./gone.ts";

/** Over WebSocket there is no response. */
type Transport = { req: IncomingMessage; res?: ServerResponse };

const roomsByData = new WeakMap<object, Room>();

/** The room that a large result holds. Whoever sends the result must leave it. */
export function roomOf({ data }: Pick<ExecutionResult, "data">): Room | undefined {
  return data ? roomsByData.get(data) : undefined;
}

/** Paces each answer, and gives it up when it is too large or its client has gone. */
export function useAnswerLimits({ answerBytes }: Limits): Plugin {
  return {
    onSchemaChange: ({ schema }) => paceResolvers(schema),
    onExecute({ args, executeFn, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName)?.operation ?? "query";
      setExecuteFn((given) => {
        const transport: Transport = given.contextValue;
        const answer = new Answer(transport, operation, answerBytes);
        const made: ExecutionResult | Promise<ExecutionResult> = executeFn(given);
        const result =
          "then" in made ? made.then((each) => withRoom(answer, each)) : withRoom(answer, made);
        if (!("then" in result)) return finish(answer, result, transport);
        const outcome =
          operation === "mutation" ? result : unlessGivenUp(answer, result, transport.res);
        return outcome.then(
          (settled) => finish(answer, settled, transport),
          (error) => abandon(answer, error),
        );
      });
    },
    onSubscribe({ subscribeFn, setSubscribeFn }) {
      setSubscribeFn(async (args) => {
        const result = await subscribeFn(args);
        if (!isAsyncIterable<ExecutionResult>(result)) return result;
        return answerEach(result[Symbol.asyncIterator](), args.contextValue, answerBytes);
      });
    },
  };
}

/** The last of its fields may have been under way when it outgrew its room. */
function withRoom<Value extends object>(answer: Answer, value: Value): Value | Promise<Value> {
  const wait = answer.reserve(0);
  return wait
    ? orOnFailure(
        answer,
        wait.then(() => value),
        value,
      )
    : value;
}

function unlessGivenUp(
  answer: Answer,
  result: Promise<ExecutionResult>,
  response?: ServerResponse,
): Promise<ExecutionResult> {
  if (response?.closed) answer.fail(GONE);
  else response?.once("close", () => answer.fail(GONE));
  return orOnFailure(answer, result, {});
}

function orOnFailure<Value>(answer: Answer, work: Promise<Value>, instead: Value): Promise<Value> {
  return new Promise((resolve, reject) => {
    work.then(resolve, reject);
    if (answer.failure) resolve(instead);
    else answer.onFailure = () => resolve(instead);
  });
}

function abandon(answer: Answer, error: unknown): never {
  answer.fail(GONE);
  throw error;
}

function finish(answer: Answer, result: ExecutionResult, { req, res }: Transport): ExecutionResult {
  const { failure, room, size } = answer;
  if (failure) return { errors: [failure] };
  answer.end();
  if (size <= SMALL_BYTES || !result.data || req.socket.destroyed) {
    room.leave();
    return result;
  }
  roomsByData.set(result.data, room);
  room.awaitReader(res ?? req.socket, () => req.socket.destroy());
  return result;
}

/** Each event has an answer of its own. One that is given up ends the subscription, which has no gaps. */
function answerEach(
  source: AsyncIterator<ExecutionResult>,
  transport: Transport,
  maxBytes: number,
): AsyncIterableIterator<ExecutionResult> {
  let answer: Answer | undefined;
  const iterator: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => iterator,
    async next() {
      const own = new Answer(transport, "subscription", maxBytes);
      answer = own;
      forgetUrls(transport);
      const step = await withRoom(own, await orOnFailure(own, source.next(), { value: {} }));
      if (own.failure) throw own.failure;
      return step.done ? step : { value: finish(own, step.value, transport) };
    },
    async return() {
      answer?.fail(GONE);
      // A result that was made and not taken has nobody else to leave its room.
      answer?.room.leave();
      return (await source.return?.()) ?? { done: true, value: undefined };
    },
  };
  return iterator;
}
