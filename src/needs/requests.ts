/** From the requests of any form to their needs. */

import { selectingParams } from "../capability/codes.ts";
import { METHOD } from "../capability/escape.ts";
import { belowBase, FHIR_WORD, findRoute, learnBases, type Request } from "./base.ts";
import { batchOf } from "./bundle.ts";
import { type Call, cut, type Entry, faultAt, type Pair } from "./call.ts";
import { isSignIn, kindOf, neverFhir } from "./not-fhir.ts";
import { questionIn } from "./printed.ts";
import { cleanQuery, paramsOf } from "./query.ts";
import type { Skip, Tally } from "./tally.ts";
import { targetOf } from "./target.ts";
import { isPlaceholder, maskVariables } from "./variables.ts";
import { looksLikeType } from "./words.ts";

export const NO_NEED =
  "is no FHIR request or capability expression. Write it like GET Patient/123, Observation?code or guide:us-core, " +
  "and a custom type like Widget.read. If it is a title or a note, put # before it.";
const NO_PARAMETER =
  "has a parameter that cannot be read. Check its name, and any value of _include, _type or _format. " +
  "Give a value to every parameter or to none, and write an & inside a value as %26.";

interface Reading {
  readonly tally: Tally;
  readonly bases: ReadonlySet<string>;
  /** The searches that have given a need, each as its route and what it selects by. */
  readonly seen: Set<string>;
}

export function tallyEntries(entries: readonly Entry[], tally: Tally): void {
  const items = entries.map((entry) => (typeof entry === "string" ? entry : requestOf(entry)));
  const bases = learnBases(items.filter((item) => typeof item !== "string"));
  const reading = { tally, bases, seen: new Set<string>() };
  for (const item of items) {
    if (typeof item === "string") tally.need(item);
    else take(item, reading);
  }
}

function requestOf(call: Call): Request {
  const target = targetOf(call.url);
  const skip = neverFhir(call.method, target) ?? call.skip;
  return { call: { ...call, skip }, target };
}

function take(request: Request, reading: Reading): void {
  const { call, target } = request;
  const { tally, bases } = reading;
  const route = call.skip || !METHOD.test(call.method) ? undefined : findRoute(request, bases);
  if (route === undefined) {
    skip(request, call.skip ?? reasonFor(request, bases), reading);
    return;
  }
  const postsToBase = call.method === "POST" && route === "";
  const batch = postsToBase ? batchOf(call) : undefined;
  if (batch) {
    tally.need(`system.${batch.type}`);
    for (const inner of batch.calls) take(requestOf(inner), reading);
    return;
  }
  const extra = paramsBeyondUrl(call, route);
  if (!extra || (postsToBase && call.body)) tally.skip("body");
  takeNeed(request, route, [...target.params, ...(extra ?? [])], reading);
}

function takeNeed(request: Request, route: string, params: Pair[], reading: Reading): void {
  const { method, place, wasSent } = request.call;
  const { tally, seen } = reading;
  // A server ignores a parameter with an empty value.
  const given = wasSent ? params.filter(([, value]) => value !== "") : params;
  const query = cleanQuery(given, place !== undefined);
  // A numbered page stands for its search, if the first page is not in the document.
  const selecting = selectingParams(paramsOf(query.text).map(([name]) => name));
  const searched = `${route.replace(/\/?_search$/, "")}?${selecting.join("&")}`;
  if (query.page === "cursor" || (query.page && seen.has(searched))) {
    tally.skip("paging");
    return;
  }
  const need = questionIn(`${method} /${route}?${query.text}`);
  if (!need) {
    skip(request, "unknown", reading);
    return;
  }
  if (query.hasDoubt && !route.includes("$")) {
    if (place) throw faultAt(place, NO_PARAMETER);
    tally.skip("parameter");
  }
  seen.add(searched);
  tally.need(need.text);
}

/** Those of a search's body or a create's condition. Undefined for a body that is not there to read. */
function paramsBeyondUrl(call: Call, route: string): Pair[] | undefined {
  const { method, headers, body = "", expand = (text) => text } = call;
  if (method !== "POST") return [];
  if (route.endsWith("_search")) {
    const form = maskVariables(expand(body)).trim();
    if (/^(?:[{<[@]|--)/.test(form) && !/^\{\{[^{}]*\}\}=/.test(form)) return undefined;
    return paramsOf(form.replace(/^\?/, ""));
  }
  // Some clients put the type or the whole URL before the condition.
  const condition = maskVariables(headers?.get("if-none-exist") ?? "");
  const [before, after] = cut(condition, "?");
  return /^\w+$/.test(route) ? paramsOf(before.includes("=") ? condition : (after ?? before)) : [];
}

function reasonFor({ call, target }: Request, bases: ReadonlySet<string>): Skip {
  const { segments, params } = target;
  if (cleanQuery(params, false).page === "cursor") return "paging";
  const [below] = call.answer === "other" ? [] : (belowBase(target, bases) ?? []);
  if (below !== undefined && looksLikeType(below) && !isSignIn(target)) return "unknown";
  const kind =
    kindOf(target) ?? (/(?:^|&)grant_type=/.test(call.body ?? "") ? "signIn" : undefined);
  if (kind) return kind;
  if (isPlaceholder(below ?? "") || segments.every(isPlaceholder)) return "variable";
  return below !== undefined || call.answer === "fhir" ? "unknown" : "other";
}

/** In a list, what may be a mistyped need is an error: skipping it could let a check pass. */
function skip({ call, target }: Request, reason: Skip, { tally }: Reading): void {
  const isFull = target.scheme !== undefined;
  const mayBeTypo =
    reason === "unknown" ||
    reason === "variable" ||
    (reason === "other" && (!isFull || FHIR_WORD.test(target.segments.join())));
  if (call.place && mayBeTypo) throw faultAt(call.place, NO_NEED);
  tally.skip(reason);
}
