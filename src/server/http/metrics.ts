import type { Metrics } from "../observability/metrics.ts";
import type { Route } from "./router.ts";

export function metricsRoute(metrics: Omit<Metrics, "plugin">): Route {
  return {
    path: "/metrics",
    scope: "read",
    async handle(_request, response) {
      const text = await metrics.text();
      response.writeHead(200, { "content-type": metrics.contentType }).end(text);
    },
  };
}
