import {
  DEGREES,
  interactionCode,
  SYSTEM_INTERACTIONS,
  TRANSACTION_OR_BATCH,
  TYPE_INTERACTIONS,
} from "./codes.ts";
import { METHOD } from "./escape.ts";
import { ExpressionError, type Part, type Question } from "./expression.ts";
import { BUILT_IN, type Knowledge } from "./knowledge.ts";
import { namesOperation, SYSTEM } from "./known-operations.ts";
import { didYouMean } from "./near.ts";
import {
  anywhereOperationPart,
  canonicalPart,
  interactionPart,
  operationPart,
  questionOf,
  resourcePart,
} from "./parts.ts";
import { parsePrefixed } from "./syntax/prefixed.ts";
import { parseSearch } from "./syntax/query.ts";
import { parseRequest, UNRESTRICTED } from "./syntax/request.ts";
import { malformed, parseOperationName, parseType } from "./syntax/words.ts";

const REQUEST = /^([a-z]+)\s+(.*)$/is;

/** A second line, or a second request on the line, would pass for part of a search value. */
const SEVERAL = /[\n\r\u2028\u2029]|[\s,;](?:GET|HEAD|POST|PUT|PATCH|DELETE)[ \t]+[/?$A-Z]/;

/** Reads a capability expression or a whole request. Throws an `ExpressionError` for neither. */
export function parseCapability(text: string, knowledge: Knowledge = BUILT_IN): Question {
  const expression = text.trim();
  if (SEVERAL.test(expression)) {
    throw malformed(
      "This is several expressions or requests in one text. Give them one by one",
      "first GET Patient/{id}, and then GET Observation?code",
    );
  }
  if (expression.startsWith(UNRESTRICTED)) return parseUnrestricted(expression);
  const [, method = "", url = ""] = REQUEST.exec(expression) ?? [];
  if (METHOD.test(method)) return parseRequest(method.toUpperCase(), url);
  if (/^https?:\/\//i.test(expression)) return questionOf(parseProfileUrl(expression));
  if (expression.startsWith("$"))
    return questionOf(anywhereOperationPart(parseOperationName(expression)));

  const [, head = "", separator, tail = ""] =
    /^([^:?./]*)(?:([:?./])(.*))?$/s.exec(expression) ?? [];
  if (separator === ":") return questionOf(parsePrefixed(head.trim(), tail.trim(), knowledge));
  if (!separator) {
    return questionOf(
      namesOperation(head) ? anywhereOperationPart(head) : resourcePart(parseType(head)),
    );
  }
  const resource = head.toLowerCase() === SYSTEM ? undefined : parseType(head);
  if (separator === "?") return parseSearch(resource, tail);
  return questionOf(
    separator === "." ? parseInteraction(resource, tail) : parseOperation(resource, tail),
  );
}

/** An error names the expression by its position, since its text may hold a patient's data. */
export function parseEach(
  texts: readonly string[],
  parse: (text: string) => Question = parseCapability,
  list?: string,
): Question[] {
  return texts.map((text, at) => {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof ExpressionError) || (texts.length === 1 && !list)) throw error;
      const position = `Expression ${at + 1} of ${texts.length}${list ? ` in ${list}` : ""}`;
      throw new ExpressionError(`${position} is not valid. ${error.message}`);
    }
  });
}

function parseUnrestricted(expression: string): Question {
  const [, method = "", url = ""] = REQUEST.exec(expression.slice(UNRESTRICTED.length)) ?? [];
  const { parts = [] } = METHOD.test(method) ? parseRequest(method.toUpperCase(), url) : {};
  const part = parts.findLast(({ kind }) => kind === "REQUEST");
  if (part) return questionOf(part);
  throw malformed(
    `Expected a request after ${UNRESTRICTED}`,
    `${UNRESTRICTED}GET Observation?code`,
  );
}

function parseProfileUrl(url: string): Part {
  if (/^[^?\s]*\/StructureDefinition\/[^?\s]+$/i.test(url)) return canonicalPart("PROFILE", url);
  throw malformed(
    "Only a StructureDefinition's URL can stand alone. Give another URL a prefix, or write a request with a relative URL",
    "profile:http://example.org/my-profile or GET Patient/{id}",
  );
}

function parseInteraction(resource: string | undefined, text: string): Part {
  const onSystem = resource === undefined;
  if (onSystem && text.toLowerCase() === TRANSACTION_OR_BATCH) {
    return interactionPart(resource, TRANSACTION_OR_BATCH);
  }
  if (interactionCode(text, onSystem ? "system" : "type")) return interactionPart(resource, text);
  if (!onSystem && DEGREES.includes(text.toLowerCase()))
    return interactionPart(resource, text.toLowerCase());
  const codes = onSystem ? SYSTEM_INTERACTIONS : [...TYPE_INTERACTIONS, ...DEGREES];
  const hint = namesOperation(text)
    ? ` Did you mean ${operationPart(resource, text).text}?`
    : didYouMean(text, codes, (code) => interactionPart(resource, code).text);
  throw new ExpressionError(
    `Unknown interaction code.${hint} The codes of ${onSystem ? "the system" : "a type"} are ${codes.join(", ")}. ` +
      `For example: ${onSystem ? "system.transaction" : "Patient.read"}`,
  );
}

function parseOperation(resource: string | undefined, text: string): Part {
  // With no `$`, anything but plain words is more likely an id, which must not be repeated.
  if (/^(?:\$|%24)[^/?]*$|^[a-z]+(?:-[a-z]+)*$/i.test(text)) {
    return operationPart(resource, parseOperationName(text));
  }
  throw malformed(
    "Only an operation can follow the slash. A whole request starts with its HTTP method",
    "Patient/$everything or GET Patient/{id}",
  );
}
