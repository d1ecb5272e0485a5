import { expect } from "vitest";
import { apiAt } from "../../support/capgraph.ts";
import { subscribeOverWs } from "../../support/subscribe.ts";

/** For `describe.each`. Each gives an operation's errors. */
export const SENDERS = [
  { transport: "HTTP", errorsOf: errorsOverHttp },
  { transport: "WebSocket", errorsOf: errorsOverWs },
];

async function errorsOverHttp(url, query, variables = undefined, headers = {}) {
  return (await apiAt(url, headers).request(query, variables)).errors ?? [];
}

async function errorsOverWs(url, query, variables = undefined, headers = {}) {
  const connectionParams = headers;
  const operation = subscribeOverWs(url, query, { variables, connectionParams });
  await expect.poll(() => operation.ended, { interval: 5, timeout: 20_000 }).toBe(true);
  return operation.errors;
}

export const refusalBy = (key) => [
  expect.objectContaining({
    message: expect.stringContaining(`(limits.${key})`),
    extensions: expect.objectContaining({ code: "LIMIT_EXCEEDED" }),
  }),
];

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Each fragment spreads the next twice, so it doubles at every level. */
export function doubling(root, type, leaf) {
  const levels = times(40, (at) => `fragment F${at} on ${type} { ...F${at + 1} ...F${at + 1} }`);
  return `{ ${root} { ...F0 } } ${levels.join(" ")} fragment F40 on ${type} { ${leaf} }`;
}
