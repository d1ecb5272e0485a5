import { InputError } from "../domain/errors.ts";
import { isStatementFlapping } from "../fleet/statements/flapping.ts";
import { latencyPercentile, meetsSla, timeline, uptimePercent } from "../monitor/health/history.ts";
import { reasonOf } from "../monitor/health/reasons.ts";
import { after, builder } from "./builder.ts";
import { enumOf, HealthStatus } from "./enums.ts";
import { sizeOf } from "./paging.ts";
import { serverPayload } from "./payload.ts";

const CircuitState = enumOf("CircuitState", "Whether a server should be sent requests.", {
  CLOSED: "It should.",
  OPEN: "It is down: queries do not fetch from it, and checks back off.",
  HALF_OPEN: "It shows signs of life, and has yet to prove itself.",
});

const Window = enumOf("Window", "A stretch of time up to now, in whole buckets.", {
  HOUR: "12 buckets of 5 minutes.",
  DAY: "24 buckets of an hour.",
  WEEK: "28 buckets of 6 hours.",
  MONTH: "30 buckets of a day.",
});

const WINDOW = { type: Window, defaultValue: "DAY", description: "How far back to look." } as const;

const OutcomeInput = builder.inputType("OutcomeInput", {
  description: "How one of a client's own requests went.",
  fields: (t) => ({
    server: t.id({ required: true, description: "The server's id." }),
    success: t.boolean({ required: true, description: "Whether the request succeeded." }),
    latencyMs: t.float({ description: "How long it took." }),
    httpStatus: t.int({
      description:
        "The status, if there was an answer. A client's own mistake, such as 400, 404 or 422, is not held against the server.",
    }),
  }),
});

builder.mutationField("reportOutcome", (t) =>
  t.field({
    type: "ServerPayload",
    description:
      "Tells how a request to a server went. It counts as a check does, and can open the circuit.",
    args: { input: t.arg({ type: OutcomeInput, required: true, description: "The outcome." }) },
    resolve: (_root, { input }, { health }) =>
      serverPayload(() => health.report(input.server, input)),
  }),
);

builder.objectField("Server", "health", (t) =>
  t.field({
    type: "Health",
    description: "How it has been answering.",
    resolve: (server, _args, { freshness }) => after(freshness.pending(server), () => server),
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
    reason: t.string({
      nullable: true,
      description:
        "Why it has this status, in a few words, such as `503 Service Unavailable`. Null when UP.",
      resolve: reasonOf,
    }),
    stale: t.boolean({
      description:
        "Whether its checks are overdue, held back or answered by a cache, so that `status` may no longer be true.",
      resolve: (server, _args, { health }) => health.isStale(server, Date.now()),
    }),
    flapping: t.boolean({
      description: "Whether its status, or its statement, keeps going back and forth.",
      resolve: ({ state }) => state.health.isFlapping ?? isStatementFlapping(state, Date.now()),
    }),
    circuit: t.field({
      type: CircuitState,
      description: "Whether it should be sent requests.",
      resolve: ({ state }) => state.health.circuit,
    }),
    lastCheck: t.field({
      type: "Check",
      nullable: true,
      description: "The latest check of our own.",
      resolve: ({ state }) => state.health.lastCheck,
    }),
    certificateExpiresAt: t.field({
      type: "DateTime",
      nullable: true,
      description: "When the TLS certificate that it last showed expires.",
      resolve: ({ state }) => state.health.certificateExpiresAt,
    }),
    uptimePercent: t.float({
      nullable: true,
      description:
        "The share of the watched time that it was answering. Null with no checks in the window.",
      args: { window: t.arg(WINDOW) },
      resolve: async (server, { window }, { health }) =>
        uptimePercent(await health.historyOf(server), window ?? "DAY", Date.now()),
    }),
    latencyMs: t.float({
      nullable: true,
      description:
        "A percentile of the time that successful requests took, to within 2.5%. Null with none in the window.",
      args: {
        window: t.arg(WINDOW),
        percentile: t.arg.float({ defaultValue: 50, description: "From 0 to 100." }),
      },
      resolve: async (server, { window, percentile }, { health }) => {
        const rank = percentile ?? 50;
        if (rank < 0 || rank > 100)
          throw new InputError("A percentile is from 0 to 100, such as 95.");
        return latencyPercentile(await health.historyOf(server), window ?? "DAY", rank, Date.now());
      },
    }),
    meetsSla: t.boolean({
      nullable: true,
      description:
        "Whether its uptime, and its latency at the 95th percentile, are as promised. Null with no promise or no checks.",
      args: { window: t.arg({ ...WINDOW, defaultValue: "MONTH" }) },
      resolve: async (server, { window }, { health }) =>
        meetsSla(
          await health.historyOf(server),
          window ?? "MONTH",
          server.registration.sla,
          Date.now(),
        ),
    }),
    timeline: t.field({
      type: ["HealthBucket"],
      description: "Every bucket of the window, oldest first, the empty ones too.",
      args: { window: t.arg(WINDOW) },
      resolve: async (server, { window }, { health }) =>
        timeline(await health.historyOf(server), window ?? "DAY", Date.now()),
    }),
    incidents: t.field({
      type: ["Incident"],
      description: "The times that it was DOWN, newest first. The latest 100 are kept.",
      args: { first: t.arg.int({ defaultValue: 20, description: "How many to give." }) },
      resolve: async (server, args, { health }) =>
        (await health.historyOf(server)).incidents?.slice(0, sizeOf(args).limit) ?? [],
    }),
  }),
});

builder.objectType("Check", {
  description: "One health check.",
  fields: (t) => ({
    at: t.expose("at", { type: "DateTime", description: "When it ended." }),
    ok: t.boolean({ description: "Whether it succeeded.", resolve: ({ error }) => !error }),
    latencyMs: t.exposeFloat("latencyMs", {
      nullable: true,
      description: "How long a success took, without time in our own queue.",
    }),
    error: t.expose("error", {
      type: "FetchError",
      nullable: true,
      description: "Why it did not succeed.",
    }),
  }),
});

builder.objectType("HealthBucket", {
  description: "The checks and reported outcomes of one stretch of time.",
  fields: (t) => ({
    start: t.expose("start", { type: "DateTime", description: "When it begins." }),
    checks: t.exposeInt("checks", { description: "How many there were." }),
    failures: t.exposeInt("failures", {
      description: "How many failed. A 401, 403 or 429 is an answer, and no failure.",
    }),
    meanLatencyMs: t.exposeFloat("meanLatencyMs", {
      nullable: true,
      description: "Over those that succeeded.",
    }),
  }),
});

builder.objectType("Incident", {
  description: "A time that a server was DOWN.",
  fields: (t) => ({
    start: t.expose("start", { type: "DateTime", description: "When it went DOWN." }),
    end: t.expose("end", {
      type: "DateTime",
      nullable: true,
      description: "When that ended; null while it lasts.",
    }),
    cause: t.exposeString("cause", { description: "The failure that brought it down." }),
  }),
});
