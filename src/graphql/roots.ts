import { GraphQLError } from "graphql";
import { z } from "zod";
import { builder } from "./builder.ts";

builder.queryType({
  description: "Asks what FHIR servers declare, one at a time or across the fleet.",
});
builder.mutationType({ description: "Changes the fleet. Each answers once its change is stored." });
builder.subscriptionType({
  description:
    "Changes as they happen, over SSE or WebSocket. Give `after` the last cursor that you saw, and what you missed comes first, in order and once.",
});

const MOMENT = z.union([z.iso.datetime({ offset: true }), z.iso.date()]);

builder.scalarType("DateTime", {
  description:
    "A moment in UTC, as in `2026-01-31T09:30:00.000Z`. An argument may have another offset, or be a date alone, which means its start in UTC.",
  serialize: (epochMs) => new Date(epochMs).toISOString(),
  parseValue(value) {
    const { data } = MOMENT.safeParse(value);
    if (data !== undefined) return Date.parse(data);
    throw new GraphQLError(
      "DateTime takes a date, or a time with seconds and a zone, as in 2026-01-31T09:30:00Z.",
      { extensions: { code: "BAD_USER_INPUT" } },
    );
  },
});
builder.scalarType("JSON", { description: "Any JSON value.", serialize: (value) => value });
