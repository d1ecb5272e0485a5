import { GraphQLError, Kind } from "graphql";
import { ExpressionError } from "../capability/expression.ts";
import { UrlError } from "../domain/base-url.ts";
import { InputError } from "../domain/errors.ts";
import { FetchError } from "../remote/errors.ts";
import { DocumentError } from "../statement/errors.ts";
import { StoreError } from "../store/errors.ts";

/** What a client may see of an error; undefined for a fault of our own, which is to be logged. */
export function presentError(error: unknown): GraphQLError | undefined {
  const located = error instanceof GraphQLError ? error : undefined;
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError) {
    // graphql gives no code to a variable that does not fit its type.
    if (located?.nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION)
      located.extensions.code ??= "BAD_USER_INPUT";
    return located;
  }
  const extensions = extensionsOf(cause);
  if (!extensions) return undefined;
  return new GraphQLError((cause as Error).message, {
    nodes: located?.nodes,
    path: located?.path,
    extensions,
  });
}

function extensionsOf(error: unknown): Record<string, unknown> | undefined {
  if (error instanceof InputError) return { code: error.code };
  if (error instanceof ExpressionError || error instanceof UrlError)
    return { code: "BAD_USER_INPUT" };
  if (error instanceof FetchError) return { code: error.code, httpStatus: error.httpStatus };
  if (error instanceof DocumentError)
    return { code: "NOT_A_STATEMENT", line: error.line, column: error.column };
  if (error instanceof StoreError) return { code: "STORE_UNAVAILABLE" };
  return undefined;
}
