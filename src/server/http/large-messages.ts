import type { WebSocket } from "ws";
import { Refusal } from "../access/refusal.ts";
import { placeForBody, SMALL_BODY_BYTES, watchBody } from "../limits/bodies.ts";
import { type Shortened, shorten } from "../limits/long-strings.ts";

type Listener = (message: Buffer | string) => Promise<void>;

const MESSAGE_TOO_BIG = 1009;
const TRY_AGAIN_LATER = 1013;

/** The message that graphql-ws is being handed, if it is a shortened one. */
const inHand = new WeakMap<WebSocket, Shortened>();

/** Puts the long strings back into a message's payload. Call it as soon as the message is parsed. */
export function restored<Payload>(client: WebSocket, payload: Payload): Payload {
  return inHand.get(client)?.restore(payload) ?? payload;
}

/** Stands in for the listener that graphql-ws has just added, which parses a message all at once. */
export function shortenMessages(client: WebSocket): void {
  const handle = client.listeners("message").at(-1) as Listener | undefined;
  if (!handle || client.readyState !== client.OPEN) return;
  /** Messages keep their order, so those after a large one wait for it. */
  let last: Promise<void> | undefined;
  client.off("message", handle).on("message", (message: Buffer) => {
    if (!last && message.length <= SMALL_BODY_BYTES) return handle(message);
    const handing = Promise.resolve(last).then(async () => {
      if (message.length > SMALL_BODY_BYTES) await handLarge(client, message, handle);
      else handle(message);
      if (last === handing) last = undefined;
    });
    last = handing;
    return handing;
  });
}

async function handLarge(client: WebSocket, message: Buffer, handle: Listener): Promise<void> {
  // One that is past the limit has closed the socket, and is not to be read.
  if (client.readyState !== client.OPEN) return;
  const place = placeForBody(message.length);
  if (place instanceof Refusal) return client.close(TRY_AGAIN_LATER, place.message);
  client.pause();
  await place.ready;
  const shortened = await shorten(message);
  client.resume();
  if (shortened instanceof Refusal) {
    place.leave();
    return client.close(MESSAGE_TOO_BIG, shortened.message);
  }
  // A subscription is being handled for as long as it is open.
  const endWatch = watchBody(place.leave);
  inHand.set(client, shortened);
  handle(shortened.text).finally(() => {
    endWatch();
    place.leave();
  });
  inHand.delete(client);
}
