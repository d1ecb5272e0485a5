import { formatCode, isResultParam } from "../capability/codes.ts";
import { decode } from "../capability/escape.ts";
import { standardType } from "../capability/resource-types.ts";
import { cut, type Pair } from "./call.ts";
import { isPlaceholder } from "./variables.ts";
import { isParamName } from "./words.ts";

/** Credentials, cache busters and tracking: they are for what carries the request. */
const TRANSPORT =
  /^(?:_|_?(?:t|ts|dc|cb|rnd|rand|nonce|no_?cache|cache[_-]?bust(?:er)?)|_timestamp|(?:access|id|auth|bearer)?[_-]?token|(?:x-)?api[_-]?key|key|(?:ocp-apim-)?subscription-key|client[_-]?(?:id|secret)|authorization|api-version|(?:utm_|x-amz-|oauth_).*)$/i;
/** A server's mark of its place in a search. */
const CURSOR =
  /^(?:_getpages|sessionid|-page(?:context|direction)|ct|_*(?:(?:next_?)?page[_-]?(?:token|id)|continuation_?token|cursor|search[_-]?id|query_?id))$/i;
const PAGE_NUMBER = /^_*page(?:[_-]?(?:number|index))?$/i;
const OFFSET = /^_*(?:(?:getpages|page|search-)?offset|skip|start_?index)$/i;

const INCLUDE = /^_(?:rev)?include(?::iterate|:recurse)?$/;
const FORMATS = ["json", "xml", "ttl", "ndjson", "html"];

/** A query string with nothing left in it but what a need may repeat. */
export interface CleanQuery {
  readonly text: string;
  /** `cursor` is a link that a server gave. `later` is a page that the app may have counted to. */
  readonly page?: "cursor" | "later";
  /** Something was left out that may have been a search parameter. */
  readonly hasDoubt: boolean;
}

export function paramsOf(query: string): Pair[] {
  return query
    .replaceAll("&amp;", "&")
    .split("&")
    .filter(Boolean)
    .map((item) => {
      const [name, value] = cut(item, "=");
      return [decode(name).trim(), value];
    });
}

/** Whether its value is part of a need. */
export const keepsValue = (name: string): boolean =>
  INCLUDE.test(name) || name === "_type" || name === "_format";

/** `byHand` allows a name with no value, as in `GET Observation?code`. */
export function cleanQuery(params: readonly Pair[], byHand: boolean): CleanQuery {
  const items = new Set<string>();
  let page: CleanQuery["page"];
  let hasDoubt = false;
  let followsValue = false;
  for (const [name, value] of params) {
    if (value === "" && (CURSOR.test(name) || keepsValue(name))) continue;
    if (CURSOR.test(name)) page = "cursor";
    else if (PAGE_NUMBER.test(name) || OFFSET.test(name)) {
      if (Number(value) > (OFFSET.test(name) ? 0 : 1)) page ??= "later";
    } else if (!TRANSPORT.test(name)) {
      // With no value of its own, it may be the rest of a value that has an `&`.
      const mayBeData = value === undefined && (followsValue || !byHand) && !isResultParam(name);
      if (mayBeData || !isParamName(name)) hasDoubt = true;
      else if (value === undefined || !keepsValue(name)) items.add(name);
      else {
        const kept = keptValue(name, decode(value));
        if (kept === undefined && !isPlaceholder(value)) hasDoubt = true;
        items.add(kept === undefined ? name : `${name}=${kept}`);
      }
    }
    followsValue ||= value !== undefined && !keepsValue(name);
  }
  return { text: [...items].join("&"), page, hasDoubt };
}

/** Undefined unless the value is of the kind that the parameter takes. */
export function keptValue(name: string, value: string): string | undefined {
  if (name === "_format") {
    const code = formatCode(value.replace(" ", "+").replace(";+", ";"));
    const [version = ""] = /fhirVersion=\d\.\d/i.exec(value) ?? [];
    return FORMATS.includes(code) ? code + (version && `;${version}`) : undefined;
  }
  const values = value.split(",").map((each) => each.trim().replace(/^\*:\*$/, "*"));
  return values.every(name === "_type" ? standardType : isInclude) ? values.join() : undefined;
}

function isInclude(value: string): boolean {
  const pieces = value.split(/[:.]/);
  if (pieces.length === 1) return value === "*" || isParamName(value);
  const [source = "", param = "", target] = pieces;
  const isParam = param === "*" || isParamName(param);
  const isTarget = target === undefined || target === "*" || standardType(target) !== undefined;
  return pieces.length <= 3 && standardType(source) !== undefined && isParam && isTarget;
}
