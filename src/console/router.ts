/** A view's whole state is in the URL's fragment, so it can be shared, and works under any path prefix. */
import { useMemo, useSyncExternalStore } from "react";

export interface Route {
  readonly segments: readonly string[];
  readonly params: URLSearchParams;
}

type Params = Readonly<Record<string, string | readonly string[] | null | undefined>>;

export function useRoute(): Route {
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  return useMemo(() => routeOf(hash), [hash]);
}

/** As in `href(["servers", id], { tab: "history" })`. Empty parameters are left out. */
export function href(segments: readonly string[], params: Params = {}): string {
  return hashOf(segments, withParams(new URLSearchParams(), params));
}

/** Changes some parameters of the view. With `replace`, Back skips the state before. */
export function setParams(changes: Params, { replace = false } = {}): void {
  const { segments, params } = routeOf(location.hash);
  const hash = hashOf(segments, withParams(params, changes));
  if (replace) location.replace(hash);
  else location.assign(hash);
}

function withParams(params: URLSearchParams, changes: Params): URLSearchParams {
  for (const [name, values] of Object.entries(changes)) {
    params.delete(name);
    for (const value of [values].flat()) if (value) params.append(name, value);
  }
  return params;
}

function hashOf(segments: readonly string[], params: URLSearchParams): string {
  const query = params.toString();
  return `#/${segments.map(encodeURIComponent).join("/")}${query && `?${query}`}`;
}

function routeOf(hash: string): Route {
  const [, path = "", query = ""] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return {
    segments: path.split("/").filter(Boolean).map(decode),
    params: new URLSearchParams(query),
  };
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function onHashChange(notify: () => void): () => void {
  addEventListener("hashchange", notify);
  return () => removeEventListener("hashchange", notify);
}
