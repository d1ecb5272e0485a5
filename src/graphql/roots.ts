import { builder } from "./builder.ts";

builder.queryType({
  description: "Asks what FHIR servers declare, one at a time or across the fleet.",
});
builder.mutationType({ description: "Changes the fleet. Each answers once its change is stored." });
builder.subscriptionType({
  description:
    "Changes as they happen, over SSE or WebSocket. Give `after` the last cursor that you saw, and what you missed comes first, in order and once.",
});

builder.scalarType("DateTime", {
  description: "A moment in UTC, as in `2026-01-31T09:30:00.000Z`.",
  serialize: (epochMs) => new Date(epochMs).toISOString(),
});
builder.scalarType("JSON", { description: "Any JSON value.", serialize: (value) => value });
