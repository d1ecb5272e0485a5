import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";
import type { SizeLimit } from "./clients.ts";

const MESSAGE_TOO_BIG = 1009;
/** For frame headers, and for earlier messages in the chunk where this one began. */
const SLACK_BYTES = 128 * 1024;
const FAREWELL_MS = 1000;

/**
 * Closes a WebSocket whose message is past the limit, without waiting for the rest of it.
 * The `maxPayload` of ws is fixed before a client has shown its token, and gives no reason.
 */
export function limitMessages(client: WebSocket, socket: Duplex, limitNow: () => SizeLimit): void {
  let unfinished = 0;
  function check(length: number): void {
    const { bytes, refusal } = limitNow();
    if (length <= bytes || client.isPaused) return;
    if (client.readyState === client.OPEN) client.close(MESSAGE_TOO_BIG, refusal.message);
    client.pause();
    setTimeout(() => client.terminate(), FAREWELL_MS).unref();
  }
  client.on("message", (message: Buffer) => {
    unfinished = 0;
    check(message.length);
  });
  socket.on("data", (chunk: Buffer) => {
    unfinished += chunk.length;
    check(unfinished - SLACK_BYTES);
  });
}
