import SchemaBuilder from "@pothos/core";
import type { Monitor } from "../monitor/monitor.ts";
import type { Fleet } from "../server/wiring/fleet.ts";
import type { Objects } from "./objects.ts";

export type Scope = "read" | "report" | "write";

export interface Caller {
  /** With those that they include. */
  readonly scopes: ReadonlySet<Scope>;
  /** Gave no token to a server that has some. */
  readonly stranger: boolean;
  /** In milliseconds since the epoch. */
  readonly expiresAt?: number;
}

export interface Context {
  readonly fleet: Fleet;
  readonly monitor: Monitor;
  readonly caller: Caller;
}

export const builder = new SchemaBuilder<{
  Context: Context;
  DefaultFieldNullability: false;
  Objects: Objects;
  Scalars: {
    ID: { Input: string; Output: string | number };
    DateTime: { Input: number; Output: number };
    JSON: { Input: unknown; Output: unknown };
  };
}>({ defaultFieldNullability: false });

/** Goes on at once where there is nothing to wait for: a promise for each field is costly. */
export function after<Waited, Result>(
  wait: Waited | Promise<Waited>,
  next: (value: Waited) => Result | Promise<Result>,
): Result | Promise<Result> {
  return wait instanceof Promise ? wait.then(next) : next(wait);
}
