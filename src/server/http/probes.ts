import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Store } from "../../store/store.ts";
import type { Lifetime } from "../lifetime.ts";
import type { Route } from "./router.ts";

const STORE_PATIENCE_MS = 2000;

/** For an orchestrator, which calls by IP address and has no token. They say nothing of the fleet. */
export function probeRoutes(store: Store, lifetime: Lifetime): Route[] {
  // Anyone may ask, so probes that overlap share one query.
  let asking: Promise<boolean> | undefined;

  async function storeAnswers(): Promise<boolean> {
    asking ??= store
      .read((db) => db.selectFrom("counters").select("change").execute())
      .then(
        () => true,
        () => false,
      )
      .finally(() => {
        asking = undefined;
      });
    return Promise.race([asking, sleep(STORE_PATIENCE_MS, false, { ref: false })]);
  }

  async function readiness(): Promise<string> {
    if (lifetime.closing) return "stopping";
    return (await storeAnswers()) ? "ok" : "store-unavailable";
  }

  return [
    { path: "/healthz", unscreened: true, handle: (_request, response) => send(response, "ok") },
    {
      path: "/readyz",
      unscreened: true,
      handle: async (_request, response) => send(response, await readiness()),
    },
  ];
}

function send(response: ServerResponse, status: string): void {
  response
    .writeHead(status === "ok" ? 200 : 503, {
      "content-type": "application/json",
      "cache-control": "no-store",
    })
    .end(JSON.stringify({ status }));
}
