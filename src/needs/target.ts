import { decode } from "../capability/escape.ts";
import { cut, type Pair } from "./call.ts";
import { paramsOf } from "./query.ts";
import { isPlaceholder, maskVariables } from "./variables.ts";

/** A request's URL, taken apart. */
export interface Target {
  /** In lower case. Absent if the URL has none. */
  readonly scheme?: string;
  /** The host, or the variable that stands for it, and then the path. */
  readonly segments: readonly string[];
  /** Whether the first segment is a host or a variable. */
  readonly hasHost: boolean;
  readonly params: readonly Pair[];
}

const SCHEME = /^([a-z][a-z\d+.-]{1,30}):(?!\d)/i;
const HOST = /^(?:localhost|[a-z\d-]+\.[a-z\d.-]+|[\w.-]+:\d+)$/;

export function targetOf(url: string): Target {
  const scheme = SCHEME.exec(url)?.[1]?.toLowerCase();
  if (scheme && !/^https?$/.test(scheme))
    return { scheme, segments: [], hasHost: true, params: [] };
  const [address] = cut(maskVariables(url), "#");
  const [location, query = ""] = cut(address, "?");
  const [, afterScheme] = cut(location, "://");
  const segments = (afterScheme ?? location)
    // A variable may bring the slash with it, as in `{{base}}Patient`.
    .replace(/(?<=[}\]])(?=[A-Z][a-z]|metadata|\$[a-z])/, "/")
    .split("/")
    .map((segment) => decode(segment).trim())
    .filter(Boolean);
  const [first = ""] = segments;
  const hasHost = afterScheme !== undefined || isPlaceholder(first) || HOST.test(first);
  return { scheme, segments, hasHost, params: paramsOf(query) };
}

export function hasParam({ params }: Target, wanted: string): boolean {
  return params.some(([name]) => name === wanted);
}
