import { isFreeParam, isResultParam, TRANSACTION_OR_BATCH } from "../codes.ts";
import { escapeName, escapeType } from "../escape.ts";
import type { ExpressionError, Part, Question, RequestPart } from "../expression.ts";
import { isCompartment } from "../known-compartments.ts";
import { namesOperation, SYSTEM } from "../known-operations.ts";
import { compartmentPart, interactionPart, operationPart } from "../parts.ts";
import { standardType } from "../resource-types.ts";
import {
  formatIn,
  needsOfTypes,
  parseQuery,
  type Query,
  queriesOfTypes,
  spellFormat,
  spellItems,
} from "./query.ts";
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

/** What a request asks for, but for its format. */
interface Route {
  /** With `{id}` for each id. */
  readonly path: string;
  /** Of its query string. */
  readonly items: readonly string[];
  readonly parts: readonly Part[];
}

/** An HTTP method and a relative FHIR URL, as everything that the request needs. */
export function parseRequest(method: string, target: string): Question {
  const url = target.replace(/ HTTP\/[\d.]+$/, "");
  if (/^[a-z]+:\/\//i.test(url)) {
    throw malformed(
      "A request's URL is relative: leave out the server's base URL",
      "GET Patient/{id}",
    );
  }
  const mark = url.includes("?") ? url.indexOf("?") : url.length;
  const segments = url.slice(0, mark).split("/").filter(Boolean);
  if (segments[0]?.toLowerCase() === SYSTEM) segments.shift();
  // FHIR has a server ignore a parameter whose value is empty.
  const queryString = url
    .slice(mark + 1)
    .split("&")
    .filter((item) => item.indexOf("=") !== item.length - 1)
    .join("&");
  const { path, items, parts } = parsePath(method, segments, queryString);
  const format = formatIn(queryString);
  const text = spell(method, path, [...items, ...spellFormat(format)]);
  // In a URL that was encoded whole, ids and values would pass for part of a name.
  if (/%(?:2F|3F|3D)/.test(text)) {
    throw malformed(
      "The request's /, ? or = is percent-encoded. Encode only ids and values",
      "GET Patient?name=x",
    );
  }
  return { text, parts: [...parts, ...format] };
}

function parsePath(method: string, segments: readonly string[], query: string): Route {
  const [first, second, third] = segments;
  if (asGet(method) === "GET" && first === "metadata" && !second)
    return { path: first, items: [], parts: [] };
  if (endsInOperation(method, segments)) return parseOperation(method, segments);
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
  given: string | Query,
  compartment?: string,
): Route {
  const within = (type: string): string[] => (resource === undefined ? [...rest] : [type, ...rest]);
  let code = ROUTES.get(`${asGet(method)} ${within("Type").join("/")}`);
  if (!code || (compartment && !code.startsWith("search-"))) throw noSuchRequest(method);
  const query = typeof given === "string" ? parseQuery(resource, given) : given;
  const { selection, shaping } = query;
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
  const types = selects ? query.types : [];
  const segments = within(escapeType(resource ?? ""));
  const path = compartment
    ? `${escapeType(compartment)}/{id}/${segments.join("/") || "*"}`
    : segments.join("/");
  const names = query.names.filter((name) => (selects ? !isFreeParam(name) : isResultParam(name)));
  const search = selects ? { names, compartment } : undefined;
  const request = { method, path, resource, interaction: code, names, search };
  const byType = selects ? queriesOfTypes(query) : new Map<string, Query>();
  const ofTypes = [...byType].flatMap(([type, ofType]) =>
    parseInteraction("GET", type, [], ofType, compartment).parts.slice(-1),
  );
  return {
    path,
    items: spellItems(types, needs),
    parts: [
      // The search of a whole compartment is no search of the system.
      ...(compartment && !resource ? [] : [interactionPart(resource, code)]),
      ...(types.length > 0 ? needsOfTypes(query, byType) : needs),
      ...ofTypes,
      requestPart(request, spellItems([], needs)),
    ],
  };
}

/** Without `$`, only a standard name in a place where no id can stand is an operation. */
function endsInOperation(method: string, segments: readonly string[]): boolean {
  const last = segments.at(-1) ?? "";
  if (/^(?:\$|%24)/.test(last)) return true;
  const couldBeId = segments.length === 4 || (segments.length === 2 && method !== "POST");
  return !couldBeId && namesOperation(last);
}

/** An operation's parameters are its own affair, so they are not read. */
function parseOperation(method: string, segments: readonly string[]): Route {
  const [type, ...instance] = segments.slice(0, -1);
  const name = parseOperationName(segments.at(-1) ?? "");
  const part = operationPart(type === undefined ? undefined : parseType(type), name);
  const { resource, name: operation } = part;
  const place = resource === undefined ? [] : [escapeType(resource)];
  const path = [...place, ...instance.map(withoutId), `$${escapeName(operation)}`].join("/");
  const request = requestPart({ method, path, resource, operation, names: [] }, []);
  return { path, items: [], parts: [part, request] };
}

function parseCompartment(method: string, segments: readonly string[], query: string): Route {
  const [owner = "", , member = "", ...rest] = segments;
  const part = compartmentPart(parseType(owner));
  const everyType = member === "*" || member === "_search";
  // With a base path left on, as in `fhir/Patient/Smith`, an id would pass for a custom type.
  const mayBeCustom = isCompartment(part.compartment) && /^[A-Z][A-Za-z]+$/.test(member);
  if (!standardType(owner) || !(everyType || standardType(member) || mayBeCustom))
    throw noSuchRequest(method);
  const tail = (member === "_search" ? [member, ...rest] : rest).map(withoutId);
  const type = everyType ? undefined : parseType(member);
  const search = parseInteraction(method, type, tail, query, part.compartment);
  return { ...search, parts: [part, ...search.parts] };
}

export const UNRESTRICTED = "unrestricted:";

function requestPart(
  request: Omit<RequestPart, "kind" | "text">,
  items: readonly string[],
): RequestPart {
  const text = UNRESTRICTED + spell(request.method, request.path, items);
  return { kind: "REQUEST", text, ...request };
}

function spell(method: string, path: string, items: readonly string[]): string {
  return `${method} ${items.length > 0 ? `${path}?${items.join("&")}` : path || "/"}`;
}

function asGet(method: string): string {
  return method === "HEAD" ? "GET" : method;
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
