import { decode, isEscapedName, isEscapedType } from "../escape.ts";
import { ExpressionError } from "../expression.ts";
import { canonicalType } from "../resource-types.ts";

/** Never give this any of the input: text that does not parse may hold patient data anywhere. */
export function malformed(problem: string, example: string): ExpressionError {
  return new ExpressionError(`${problem}. For example: ${example}`);
}

export function parseType(text: string): string {
  if (isEscapedType(text)) return canonicalType(decode(text));
  throw malformed(
    "Expected a resource type, an operation, a prefix such as guide:, or an HTTP method and a URL",
    "Patient.read, Patient?birthdate, Group/$export, guide:us-core or GET Patient/{id}",
  );
}

export function parseOperationName(text: string): string {
  const escaped = text.replace(/^(?:\$|%24)+/, "");
  if (isEscapedName(escaped)) return decode(escaped);
  throw malformed("Expected an operation's name after the $", "Patient/$everything");
}
