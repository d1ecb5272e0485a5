import type { IncomingMessage, ServerResponse } from "node:http";
import { Refusal } from "../access/refusal.ts";
import { type Body, placeForBody, SMALL_BODY_BYTES, watchBody } from "../limits/bodies.ts";
import type { SizeLimit } from "../limits/clients.ts";
import { asItIs, shorten } from "../limits/long-strings.ts";

/**
 * Reads a whole body. Yoga's own limit sends every body through a stream pipeline, which takes
 * longer than answering most queries.
 */
export function readBody(
  request: IncomingMessage,
  response: ServerResponse,
  limit: SizeLimit,
): Promise<Body | Refusal> {
  return new Promise((resolve) => {
    const declared = Number(request.headers["content-length"] ?? Number.NaN);
    if (declared > limit.bytes) return resolve(limit.refusal);
    const chunks: Buffer[] = [];
    let size = 0;
    let leave: (() => void) | undefined;

    function refuse(refusal: Refusal): void {
      chunks.length = 0;
      request.off("data", take).off("end", finish);
      resolve(refusal);
    }
    function take(chunk: Buffer): void {
      size += chunk.length;
      chunks.push(chunk);
      if (size > limit.bytes) refuse(limit.refusal);
      else if (size > SMALL_BODY_BYTES && !leave) {
        const turn = awaitTurn(request, response, declared || limit.bytes);
        if (turn instanceof Refusal) refuse(turn);
        else leave = turn;
      }
    }
    function finish(): void {
      const bytes = Buffer.concat(chunks.splice(0));
      if (leave) resolve(largeBody(bytes, request, leave));
      else resolve(asItIs(bytes));
    }
    request.on("data", take).on("end", finish);
    request.on("error", () => refuse(limit.refusal));
  });
}

/** Reads no further until the body has a place. Gives the function that leaves it. */
function awaitTurn(
  request: IncomingMessage,
  response: ServerResponse,
  bytes: number,
): (() => void) | Refusal {
  const place = placeForBody(bytes);
  if (place instanceof Refusal) return place;
  response.once("close", place.leave);
  request.pause();
  Promise.resolve(place.ready).then(() => {
    const endWatch = watchBody(() => request.complete || request.destroy());
    response.once("close", endWatch);
    request.once("end", endWatch).resume();
  });
  return place.leave;
}

async function largeBody(
  bytes: Buffer,
  { headers }: IncomingMessage,
  leave: () => void,
): Promise<Body | Refusal> {
  const body = headers["content-type"]?.includes("json") ? await shorten(bytes) : asItIs(bytes);
  return body instanceof Refusal ? body : { ...body, leave };
}
