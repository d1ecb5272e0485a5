import { after, builder } from "./builder.ts";
import { HealthStatus } from "./enums.ts";

builder.objectField("Server", "health", (t) =>
  t.field({
    type: "Health",
    description: "How it has been answering.",
    resolve: (server, _args, { fleet }) => after(fleet.freshness.pending(server), () => server),
  }),
);

builder.objectType("Health", {
  description: "How a server has been answering.",
  fields: (t) => ({
    status: t.field({
      type: HealthStatus,
      description: "Its status now.",
      resolve: ({ state }) => state.health.status,
    }),
    since: t.field({
      type: "DateTime",
      nullable: true,
      description: "When it took this status.",
      resolve: ({ state }) => state.health.since,
    }),
  }),
});
