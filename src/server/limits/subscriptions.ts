import type { GraphQLError } from "graphql";
import type { Limits } from "../config/limits.ts";
import { limitError } from "./refusal.ts";

export interface Seats {
  /** Counts a subscription on this connection, unless there is no room for it. */
  take(connection: object): GraphQLError | undefined;
  release(connection: object): void;
}

const RETRY_SECONDS = 5;

export function createSeats({ subscriptions, subscriptionsPerConnection }: Limits): Seats {
  const taken = new WeakMap<object, number>();
  let total = 0;
  function add(connection: object, change: number): undefined {
    taken.set(connection, (taken.get(connection) ?? 0) + change);
    total += change;
  }
  return {
    take(connection) {
      if ((taken.get(connection) ?? 0) >= subscriptionsPerConnection) {
        const text = `This connection has ${subscriptionsPerConnection} subscriptions open`;
        return limitError("subscriptionsPerConnection", text, "End one, or use one wider filter.");
      }
      if (total < subscriptions) return add(connection, 1);
      const text = `This server has ${subscriptions} subscriptions open`;
      const error = limitError("subscriptions", text, "Try again later.");
      error.extensions.retryAfter = RETRY_SECONDS;
      return error;
    },
    release: (connection) => add(connection, -1),
  };
}
