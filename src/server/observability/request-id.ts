import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";

const SANE = /^[\w.:=+/-]{1,128}$/;

/** The caller's X-Request-Id if it is sane; otherwise a new one, which takes its place. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers["x-request-id"];
  if (typeof given === "string" && SANE.test(given)) return given;
  const id = randomUUID();
  headers["x-request-id"] = id;
  return id;
}
