/** Postman collections 2.0 and 2.1. */

import { DocumentError } from "../statement/errors.ts";
import {
  booleanOf,
  isNode,
  listOf,
  nodeOf,
  nodesOf,
  type TreeNode,
  textOf,
} from "../statement/tree.ts";
import { BODY_ELSEWHERE, type Call, cut, headersOf, joinParams, type Pair } from "./call.ts";
import { createExpander, type LookUp, maskVariables } from "./variables.ts";

const MAX_FOLDER_DEPTH = 100;

type Expand = (text: string) => string;

export function readPostman(collection: TreeNode): Call[] {
  const expander = createExpander();
  const calls: Call[] = [];
  const visit = (item: TreeNode, outer: LookUp, depth: number): void => {
    if (depth > MAX_FOLDER_DEPTH) {
      throw new DocumentError(
        `The collection's folders are nested more than ${MAX_FOLDER_DEPTH} deep. Export a folder from further in.`,
      );
    }
    const own = new Map(pairsOf(item.variable));
    const lookUp: LookUp = own.size > 0 ? (name) => own.get(name) ?? outer(name) : outer;
    const request = typeof item.request === "string" ? { url: item.request } : nodeOf(item.request);
    if (request) calls.push(callOf(request, (text) => expander(text, lookUp)));
    for (const child of nodesOf(item.item)) visit(child, lookUp, depth + 1);
  };
  visit(collection, () => undefined, 0);
  return calls;
}

function callOf(request: TreeNode, expand: Expand): Call {
  const { header, body } = request;
  const headers =
    typeof header === "string" ? header.split("\n").map((line) => cut(line, ":")) : pairsOf(header);
  const url = isNode(request.url) ? urlOf(request.url, expand) : expand(textOf(request.url) ?? "");
  return {
    method: textOf(request.method)?.toUpperCase() ?? "GET",
    url,
    headers: headersOf(expanded(headers, expand)),
    body: isNode(body) ? bodyOf(body, expand) : textOf(body),
    expand,
    skip: url ? undefined : "notHttp",
  };
}

function urlOf(url: TreeNode, expand: Expand): string {
  const joined = (parts: unknown, separator: string): string =>
    listOf(parts)
      .map((part) => textOf(part) ?? "")
      .join(separator);
  const fromParts = [joined(url.host, "."), joined(url.path, "/")].filter(Boolean).join("/");
  const [location, rawQuery] = cut(maskVariables(expand(textOf(url.raw) ?? fromParts)), "?");
  const values = new Map(pairsOf(url.variable));
  // Only a type, an operation or a base matters, and each is short.
  const path = location.replace(/(?<=\/):([\w-]+)/g, (written, name: string) =>
    expand(values.get(name)?.slice(0, 200) ?? written),
  );
  // Only the list tells which parameters are disabled.
  const query = nodesOf(url.query).length > 0 ? formOf(url.query, expand) : rawQuery;
  return query ? `${path}?${query}` : path;
}

function bodyOf(body: TreeNode, expand: Expand): string | undefined {
  if (booleanOf(body.disabled)) return undefined;
  const mode = textOf(body.mode) ?? (body.raw ? "raw" : "urlencoded");
  if (mode === "urlencoded" || mode === "formdata")
    return typeof body[mode] === "string" ? body[mode] : formOf(body[mode], expand);
  return mode === "file" ? BODY_ELSEWHERE : textOf(body.raw);
}

/** A key with no value may be a variable that holds a whole query. */
function formOf(list: unknown, expand: Expand): string {
  return pairsOf(list)
    .map(([key, value]) =>
      value === undefined && key.startsWith("{{")
        ? expand(key)
        : joinParams(expanded([[key, value]], expand)),
    )
    .join("&");
}

function expanded(pairs: readonly Pair[], expand: Expand): Pair[] {
  return pairs.map(([name, value = ""]) => [expand(name), maskVariables(expand(value))]);
}

/** Those that are not disabled. In 2.0 a variable may have only an `id`. */
function pairsOf(list: unknown): Pair[] {
  return nodesOf(list)
    .filter(({ disabled, enabled }) => !booleanOf(disabled) && booleanOf(enabled) !== false)
    .map(({ key, id, value }) => [textOf(key) ?? textOf(id) ?? "", textOf(value)]);
}
