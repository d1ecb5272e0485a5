// The entry `capgraph/node`. Every name here is kept for good.

export { UrlError } from "../domain/base-url.ts";
export type { FetchErrorCode } from "../domain/failure.ts";
export * from "../index.ts";
export { FetchError } from "../remote/errors.ts";
export { type Capgraph, type CapgraphOptions, createCapgraph } from "./create-capgraph.ts";
export { type FetchOptions, fetchStatement } from "./fetch-statement.ts";
