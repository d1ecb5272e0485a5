import { InputError } from "../domain/errors.ts";
import type { Server } from "../fleet/state/shape-group.ts";
import { builder } from "./builder.ts";
import type { Objects, UserError } from "./objects.ts";

export const USER_ERRORS = {
  type: ["UserError"] as ["UserError"],
  description: "What was wrong with the request; empty on success.",
};

builder.objectType("UserError", {
  description: "A failure that the caller can mend.",
  fields: (t) => ({
    code: t.exposeString("code", { description: "Such as `NOT_FOUND` or `BAD_USER_INPUT`." }),
    message: t.exposeString("message", { description: "The cause and the remedy." }),
    path: t.exposeStringList("path", {
      nullable: true,
      description: "The argument at fault, and the field within it.",
    }),
  }),
});

builder.objectType("ServerPayload", {
  description: "The result of a change to one server.",
  fields: (t) => ({
    server: t.expose("server", {
      type: "Server",
      nullable: true,
      description: "As it is now; null if the request was refused.",
    }),
    userErrors: t.expose("userErrors", USER_ERRORS),
  }),
});

export function serverPayload(
  work: () => Promise<Server | undefined>,
): Promise<Objects["ServerPayload"]> {
  return work().then(
    (server) => ({ server, userErrors: [] }),
    (error) => ({ userErrors: userErrorsOf(error) }),
  );
}

export function removePayload(
  id: string,
  removal: Promise<unknown>,
): Promise<Objects["RemovePayload"]> {
  return removal.then(
    () => ({ removedId: id, userErrors: [] }),
    (error) => ({ userErrors: userErrorsOf(error) }),
  );
}

/** Rethrows anything that is not the caller's fault. */
export function userErrorsOf(error: unknown): UserError[] {
  if (error instanceof AggregateError) return error.errors.flatMap(userErrorsOf);
  if (!(error instanceof InputError)) throw error;
  return [{ code: error.code, message: error.message, path: error.inputPath }];
}
