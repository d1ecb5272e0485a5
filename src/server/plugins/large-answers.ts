import { randomUUID } from "node:crypto";
import type { ExecutionResult } from "graphql";
import { isAsyncIterable, mapAsyncIterator, type Plugin } from "graphql-yoga";
import { jsonPieces } from "../limits/json-pieces.ts";
import { roomOf } from "./answers.ts";

/** Of the two, Yoga takes the one that the client lists first. Its other formats have one type each. */
const JSON_TYPE = /application\/(?:graphql-response\+)?json/;
/** It would give the length of a part of a multipart answer with the mark in it. */
const PART_LENGTH = /Content-Length: \d+\r\n/;
const MARK = randomUUID();

/**
 * Sends large data in pieces, as fast as the client reads them. Yoga would make it into text all at
 * once, so it is given a mark in place of the data, and the mark is replaced in what it writes.
 */
export function useLargeAnswers(): Plugin {
  return {
    onResultProcess({ request, result, resultProcessor, setResultProcessor }) {
      if (!resultProcessor || Array.isArray(result)) return;
      if (!isAsyncIterable(result) && !roomOf(result)) return;
      const type = JSON_TYPE.exec(request.headers.get("accept") ?? "")?.[0] ?? "application/json";
      setResultProcessor(async (_result, fetchAPI) => {
        const unsent: ExecutionResult[] = [];
        function marked(each: ExecutionResult): ExecutionResult {
          if (!roomOf(each)) return each;
          unsent.push(each);
          return { ...each, data: MARK as never };
        }
        const given = isAsyncIterable(result) ? mapAsyncIterator(result, marked) : marked(result);
        const { body, status, headers } = await resultProcessor(given, fetchAPI, type);
        headers.delete("content-length");
        return new fetchAPI.Response(body && (filled(body, unsent) as never), { status, headers });
      }, type);
    },
  };
}

async function* filled(
  body: AsyncIterable<Uint8Array>,
  unsent: ExecutionResult[],
): AsyncGenerator<Uint8Array> {
  for await (const chunk of body) {
    if (unsent.length === 0) {
      yield chunk;
      continue;
    }
    const texts = Buffer.from(chunk).toString().replace(PART_LENGTH, "").split(`"${MARK}"`);
    for (const [at, text] of texts.entries()) {
      if (at > 0) yield* dataOf(unsent.shift() ?? {});
      if (text) yield Buffer.from(text);
    }
  }
}

async function* dataOf(result: ExecutionResult): AsyncGenerator<Buffer> {
  yield* jsonPieces(result.data);
  roomOf(result)?.leave();
}
