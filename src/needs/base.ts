/** Where the FHIR base ends in a URL. What one request shows of a base helps with the others. */

import { namesOperation } from "../capability/known-operations.ts";
import type { Call } from "./call.ts";
import { isAsset, isSignIn } from "./not-fhir.ts";
import { LONGEST_ROUTE, routeOf } from "./route.ts";
import { hasParam, type Target } from "./target.ts";
import { isPlaceholder } from "./variables.ts";
import { isExactType, looksLikeType } from "./words.ts";

export interface Request {
  readonly call: Call;
  readonly target: Target;
}

/** One way to cut a URL in two. */
interface Split {
  readonly base: string;
  readonly rest: readonly string[];
  readonly route: string;
}

export const FHIR_WORD = /fhir|(?:\b|base|_)(?:r[2-6]b?|d?stu[1-3])\b/i;
const ENDS_IN_FHIR_WORD = /(?:fhir|(?:\b|base)(?:r[2-6]b?|d?stu[1-3]))$/i;

/** Types whose names any web app might give to a page or an API. */
const EVERYDAY = new Set(
  `Account Alert Basic Bundle Contract Device Endpoint Group Invoice Library List Location Media Order
  Organization Other Permission Person Profile Query Schedule Subscription Task User`.split(/\s+/),
);

/** The bases that the requests leave no doubt of. */
export function learnBases(requests: readonly Request[]): Set<string> {
  const sure = new Set<string>();
  const likely = new Set<string>();
  for (const request of requests) {
    const { call, target } = request;
    if (call.skip || call.answer === "other") continue;
    const [split, rival] = splitsOf(target).filter(({ rest }) => isExactType(rest[0] ?? ""));
    const isPlain = split && (!rival || split.route.startsWith(`${split.rest[0]}/{id}/`));
    if (!isPlain || (!saysFhir(call) && (isAsset(target) || isSignIn(target)))) continue;
    const hasSign = saysFhir(call) || FHIR_WORD.test(split.base);
    if (!hasSign && call.answer === "odd") continue;
    const isSure = hasSign || !EVERYDAY.has(split.rest[0] ?? "");
    // A compartment may be the end of a base, so it is the weaker witness.
    (isSure && !rival ? sure : likely).add(split.base);
  }
  return sure.size > 0 ? sure : likely;
}

/** The path below the base, with `{id}` for each id. Undefined if this is no FHIR request. */
export function findRoute(request: Request, bases: ReadonlySet<string>): string | undefined {
  const { call, target } = request;
  const splits = splitsOf(target);
  const known = splits.find(({ base }) => base === "" || bases.has(base));
  if (call.answer === "other") {
    // A Binary comes back as what it holds, and an operation may answer with anything.
    return saysFhir(call) || /^Binary\/|\$/.test(known?.route ?? "") ? known?.route : undefined;
  }
  if (known) return known.route;
  // An app's own API may have FHIR's names, so an answer that is not FHIR takes a sign to outweigh.
  if (call.answer === "odd" && !saysFhir(call) && !splits.some(({ base }) => FHIR_WORD.test(base)))
    return undefined;
  if (!saysFhir(call) && isAsset(target)) return undefined;
  const fitting = splits.filter((split) => fits(split, request, bases));
  // An id is seldom the name of a type, unless the base plainly ends before it.
  const best = fitting.find(
    ({ base, rest }) => !isExactType(rest[1] ?? "") || ENDS_IN_FHIR_WORD.test(base),
  );
  return (best ?? fitting[0])?.route;
}

/** What follows a known base, or one that looks like FHIR's. Undefined for any other URL. */
export function belowBase(target: Target, bases: ReadonlySet<string>): string[] | undefined {
  const { segments, hasHost } = target;
  if (!hasHost && looksLikeType(segments[0] ?? "")) return [...segments];
  for (const at of cutsOf(target)) {
    const base = segments.slice(0, at).join("/");
    const endsHere = ENDS_IN_FHIR_WORD.test(base) && looksLikeType(segments[at] ?? "");
    if (bases.has(base) || endsHere) return segments.slice(at);
  }
  return undefined;
}

/** The longest route first. */
function splitsOf(target: Target): Split[] {
  const { segments, hasHost } = target;
  // A relative URL that begins like a type has no base, even if the type is misspelt.
  const cuts = !hasHost && looksLikeType(segments[0] ?? "") ? [0] : cutsOf(target);
  return cuts.flatMap((at) => {
    const rest = segments.slice(at);
    const route = rest.length <= LONGEST_ROUTE ? routeOf(rest) : undefined;
    return route === undefined ? [] : { base: segments.slice(0, at).join("/"), rest, route };
  });
}

function cutsOf({ segments, hasHost }: Target): number[] {
  const first = Math.max(hasHost ? 1 : 0, segments.length - LONGEST_ROUTE);
  return Array.from({ length: segments.length - first + 1 }, (_, at) => first + at);
}

/** Whether there is reason to take this split, though no other request bears out its base. */
function fits({ base, rest, route }: Split, request: Request, bases: ReadonlySet<string>): boolean {
  const { call, target } = request;
  const [first = ""] = rest;
  const hasSign = saysFhir(call) || FHIR_WORD.test(base);
  if (/^[A-Z]/.test(route)) {
    if (!isExactType(first)) return saysFhir(call) || ENDS_IN_FHIR_WORD.test(base);
    return hasSign || (!isSignIn(target) && (!EVERYDAY.has(first) || call.place !== undefined));
  }
  // What seems to be asked of the system may be asked of a type that is not known.
  const [below = first] = belowBase(target, bases) ?? [];
  if (below !== first && (looksLikeType(below) || isPlaceholder(below))) return false;
  const isVariable = isPlaceholder(base) && !base.includes("/");
  if (route !== "")
    return hasSign || isVariable || call.place !== undefined || namesOperation(route.slice(1));
  if (hasParam(target, "_type") && call.method === "GET") return hasSign || isVariable;
  const isBase = ENDS_IN_FHIR_WORD.test(base) || (isVariable && /fhir|base/i.test(base));
  if (call.method !== "POST") return isBase && target.params.length > 0;
  // Beside a known base, a path such as `/convert-to-fhir` is no second one.
  return (
    (isBase && (bases.size === 0 || saysFhir(call))) ||
    /["'](?:batch|transaction)["']/.test(bundleIn(call))
  );
}

function bundleIn({ body = "" }: Call): string {
  return /"resourceType"\s*:\s*"Bundle"|<Bundle[\s>]/.test(body) ? body : "";
}

function saysFhir({ answer, headers }: Call): boolean {
  const mediaTypes = `${headers?.get("accept")} ${headers?.get("content-type")}`;
  return answer === "fhir" || /fhir/i.test(mediaTypes);
}
