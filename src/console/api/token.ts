import { useSyncExternalStore } from "react";

const KEY = "capgraph.token";
const changes = new EventTarget();

/** Empty if none was given. It lasts as long as the tab. */
export function useToken(): string {
  return useSyncExternalStore(onChange, () => sessionStorage.getItem(KEY) ?? "");
}

export function setToken(token: string): void {
  sessionStorage.setItem(KEY, token);
  changes.dispatchEvent(new Event("change"));
}

export function asksForToken({ extensions }: { extensions?: { code?: unknown } }): boolean {
  return extensions?.code === "UNAUTHENTICATED" || extensions?.code === "FORBIDDEN";
}

function onChange(notify: () => void): () => void {
  changes.addEventListener("change", notify);
  return () => changes.removeEventListener("change", notify);
}
