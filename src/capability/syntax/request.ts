import { TRANSACTION_OR_BATCH } from "../codes.ts";
import { escapeName, escapeType } from "../escape.ts";
import type { ExpressionError, Part, Question } from "../expression.ts";
import { namesOperation, SYSTEM } from "../known-operations.ts";
import { compartmentPart, interactionPart, operationPart } from "../parts.ts";
import { standardType } from "../resource-types.ts";
import { parseQuery, spellQuery } from "./query.ts";
import { malformed, parseOperationName, parseType } from "./words.ts";

/** The interaction behind each method and form of path. */
const ROUTES: ReadonlyMap<string, string> = new Map([
  ["GET ", "search-system"],
  ["POST ", TRANSACTION_OR_BATCH],
  ["GET _search", "search-system"],
  ["POST _search", "search-system"],
  ["GET _history", "history-system"],
  ["GET Type", "search-type"],
  ["POST Type", "create"],
  ["PUT Type", "conditional-update"],
  ["PATCH Type", "conditional-patch"],
  ["DELETE Type", "conditional-delete"],
  ["GET Type/_search", "search-type"],
  ["POST Type/_search", "search-type"],
  ["GET Type/_history", "history-type"],
  ["GET Type/{id}", "read"],
  ["PUT Type/{id}", "update"],
  ["PATCH Type/{id}", "patch"],
  ["DELETE Type/{id}", "delete"],
  ["GET Type/{id}/_history", "history-instance"],
  ["GET Type/{id}/_history/{id}", "vread"],
]);

/** An HTTP method and a relative FHIR URL, as everything that the request needs. */
export function parseRequest(method: string, url: string): Question {
  if (/^[a-z]+:\/\//i.test(url)) {
    throw malformed(
      "A request's URL is relative: leave out the server's base URL",
      "GET Patient/{id}",
    );
  }
  const mark = url.includes("?") ? url.indexOf("?") : url.length;
  const segments = url.slice(0, mark).split("/").filter(Boolean);
  if (segments[0]?.toLowerCase() === SYSTEM) segments.shift();
  const { text, parts } = parsePath(
    method === "HEAD" ? "GET" : method,
    segments,
    url.slice(mark + 1),
  );
  // In a URL that was encoded whole, ids and values would pass for part of a name.
  if (/%(?:2F|3F|3D)/.test(text)) {
    throw malformed(
      "The request's /, ? or = is percent-encoded. Encode only ids and values",
      "GET Patient?name=x",
    );
  }
  return { text: `${method} ${text || "/"}`, parts };
}

function parsePath(method: string, segments: readonly string[], query: string): Question {
  const [first, second, third] = segments;
  if (method === "GET" && first === "metadata" && !second) return { text: first, parts: [] };
  if (endsInOperation(method, segments)) return parseOperation(segments);
  if (first === undefined || first === "_search" || first === "_history") {
    return parseInteraction(method, undefined, segments.map(withoutId), query);
  }
  if (third !== undefined && third !== "_history") return parseCompartment(method, segments, query);
  return parseInteraction(method, parseType(first), segments.slice(1).map(withoutId), query);
}

function parseInteraction(
  method: string,
  resource: string | undefined,
  rest: readonly string[],
  queryString: string,
): Question {
  const path = (type: string): string =>
    (resource === undefined ? rest : [type, ...rest]).join("/");
  let code = ROUTES.get(`${method} ${path("Type")}`);
  if (!code) throw noSuchRequest(method);
  const { selection, shaping } = parseQuery(resource, queryString);
  if (code === "create" && selection) code = "conditional-create";
  const conditional = code.startsWith("conditional-");
  if (conditional && !selection) {
    throw malformed(
      `${method} needs an id or a search`,
      `${method} Patient/{id} or ${method} Patient?identifier=x`,
    );
  }
  // Elsewhere a parameter, such as a history's `_since`, is no search parameter.
  const selects = conditional || code.startsWith("search-");
  const needs = selection && selects ? [selection, ...shaping] : shaping;
  return {
    text: path(escapeType(resource ?? "")) + spellQuery(needs),
    parts: [interactionPart(resource, code), ...needs],
  };
}

/** Without `$`, only a standard name in a place where no id can stand is an operation. */
function endsInOperation(method: string, segments: readonly string[]): boolean {
  const last = segments.at(-1) ?? "";
  if (/^(?:\$|%24)/.test(last)) return true;
  const couldBeId = segments.length === 4 || (segments.length === 2 && method !== "POST");
  return !couldBeId && namesOperation(last);
}

/** An operation's parameters are its own affair, so the query string is not read. */
function parseOperation(segments: readonly string[]): Question {
  const [type, ...instance] = segments.slice(0, -1);
  const name = parseOperationName(segments.at(-1) ?? "");
  const part = operationPart(type === undefined ? undefined : parseType(type), name);
  const place = part.resource === undefined ? [] : [escapeType(part.resource)];
  const path = [...place, ...instance.map(withoutId), `$${escapeName(part.name)}`];
  return { text: path.join("/"), parts: [part] };
}

function parseCompartment(method: string, segments: readonly string[], query: string): Question {
  const [owner = "", , member = "", ...rest] = segments;
  const compartment = compartmentPart(parseType(owner));
  const everyType = member === "*" || member === "_search";
  // A custom type is told from a stray id by its form.
  if (!everyType && !standardType(member) && !/^[A-Z][A-Za-z]+$/.test(member)) {
    throw noSuchRequest(method);
  }
  const tail = (member === "_search" ? [member, ...rest] : rest).map(withoutId);
  const search = parseInteraction(method, everyType ? undefined : parseType(member), tail, query);
  const [interaction, ...needs] = search.parts;
  if (interaction?.kind !== "INTERACTION" || !interaction.code.startsWith("search-")) {
    throw noSuchRequest(method);
  }
  const parts: Part[] = [compartment, ...(everyType ? needs : search.parts)];
  const star = everyType && tail.length === 0 ? "*" : "";
  return { text: `${escapeType(compartment.compartment)}/{id}/${star}${search.text}`, parts };
}

function withoutId(segment: string): string {
  return segment === "_history" || segment === "_search" ? segment : "{id}";
}

function noSuchRequest(method: string): ExpressionError {
  return malformed(
    `FHIR has no ${method} request with a path of that shape`,
    "GET Patient/{id}, POST Patient, GET Patient/{id}/Observation or POST Group/{id}/$export",
  );
}
