import SchemaBuilder from "@pothos/core";
import type { Context } from "./context.ts";
import type { Objects } from "./objects.ts";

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
