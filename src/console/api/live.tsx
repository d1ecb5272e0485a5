import { print } from "graphql";
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import type { LiveEventsSubscription } from "../generated/graphql.ts";
import { graphql } from "../generated/index.ts";
import type { Connection } from "./connection.ts";
import { asksForToken } from "./token.ts";

/** Only that something happened. A view asks again for what it shows. */
export type LiveEvent = LiveEventsSubscription["events"];
export type LiveState = "connecting" | "live" | "disconnected" | "refused";

const LiveEvents = graphql(`
  subscription LiveEvents {
    events { __typename cursor serverId }
  }
`);

const RETRY_MS = 2000;
const REFRESH_AT_MOST_EVERY_MS = 1000;

/** Undefined stands for anything: it is sent after a break in the connection. */
const listeners = new Set<(event?: LiveEvent) => void>();
const State = createContext<LiveState>("connecting");

export const useLiveState = (): LiveState => useContext(State);

/** The one subscription that all views share. */
export function LiveProvider({
  connection: { socket },
  children,
}: {
  connection: Connection;
  children: ReactNode;
}): ReactNode {
  const [state, setState] = useState<LiveState>("connecting");

  useEffect(() => {
    let stop = (): void => {};
    let isClosed = false;
    let hasBroken = false;
    const tell = (event?: LiveEvent): void => {
      for (const listener of listeners) listener(event);
    };
    function subscribe(): void {
      stop = socket.subscribe<LiveEventsSubscription>(
        { query: print(LiveEvents) },
        { next: ({ data }) => data && tell(data.events), error: retry, complete: retry },
      );
    }
    function retry(cause?: unknown): void {
      if (isClosed) return;
      // Only another token would help, and that makes another connection.
      if (Array.isArray(cause) && cause.some(asksForToken)) return void setState("refused");
      hasBroken = true;
      setState("disconnected");
      const timer = setTimeout(subscribe, RETRY_MS);
      stop = () => clearTimeout(timer);
    }
    const stopListening = socket.on("connected", () => {
      setState("live");
      if (hasBroken) tell();
    });
    subscribe();
    return () => {
      isClosed = true;
      stopListening();
      stop();
    };
  }, [socket]);

  return <State value={state}>{children}</State>;
}

/** Calls `refresh` soon after an event that `matters`, however many come, and after a reconnection. */
export function useLiveRefresh(
  refresh: () => void,
  matters: (event: LiveEvent) => boolean = () => true,
): void {
  const latest = useRef({ refresh, matters });
  latest.current = { refresh, matters };

  useEffect(() => {
    let timer: number | undefined;
    let refreshedAt = 0;
    function listen(event?: LiveEvent): void {
      if (timer !== undefined || (event && !latest.current.matters(event))) return;
      timer = window.setTimeout(
        () => {
          timer = undefined;
          refreshedAt = Date.now();
          latest.current.refresh();
        },
        Math.max(refreshedAt + REFRESH_AT_MOST_EVERY_MS - Date.now(), 50),
      );
    }
    listeners.add(listen);
    return () => {
      listeners.delete(listen);
      clearTimeout(timer);
    };
  }, []);
}
