import { follow } from "../fleet/follow.ts";
import type { EventKind, FleetEvent } from "../store/records.ts";
import { builder } from "./builder.ts";
import { Change, HealthStatus } from "./enums.ts";
import { ServerFilter } from "./server-filter.ts";

type EventOf<Kind extends EventKind> = Extract<FleetEvent, { kind: Kind }>;

const TYPE_NAMES = {
  HEALTH: "HealthEvent",
  CAPABILITIES: "CapabilitiesEvent",
  REGISTRY: "RegistryEvent",
};
const WHERE = {
  type: ServerFilter,
  description:
    "Only events of servers that pass this filter just before the event, or just after it.",
};
const AFTER = {
  description:
    "An event's cursor: what has happened since comes first. `0` is the start of the log.",
};

const Event = builder.interfaceRef<FleetEvent>("Event").implement({
  description: "Something that happened to a server.",
  resolveType: ({ kind }) => TYPE_NAMES[kind],
  fields: (t) => ({
    cursor: t.string({
      description: "Its place in the log. Give it as `after` to go on from here.",
      resolve: ({ cursor }) => String(cursor),
    }),
    at: t.expose("at", { type: "DateTime", description: "When it happened." }),
    serverId: t.exposeID("serverId", { description: "The server's id." }),
    server: t.field({
      type: "Server",
      nullable: true,
      description: "The server as it is now; null once it has been removed.",
      resolve: ({ serverKey }, _args, { fleet }) => fleet.view.byKey.get(serverKey),
    }),
  }),
});

const HealthEvent = builder.objectRef<EventOf<"HEALTH">>("HealthEvent").implement({
  description: "A server's health status changed.",
  interfaces: [Event],
  fields: (t) => ({
    previous: t.expose("previous", { type: HealthStatus, description: "The status before." }),
    current: t.expose("current", { type: HealthStatus, description: "The status after." }),
    reason: t.exposeString("reason", { description: "What brought the change." }),
  }),
});

const RegistryEvent = builder.objectRef<EventOf<"REGISTRY">>("RegistryEvent").implement({
  description: "A server was registered, changed or removed.",
  interfaces: [Event],
  fields: (t) => ({ change: t.expose("change", { type: Change, description: "Which of those." }) }),
});

builder.subscriptionFields((t) => ({
  registryChanged: t.field({
    type: RegistryEvent,
    description: "Each server that is registered, changed or removed.",
    args: { after: t.arg.string(AFTER) },
    subscribe: (_root, { after }, { fleet }) => follow(fleet, { kinds: ["REGISTRY"] }, after),
    resolve: (event) => event as EventOf<"REGISTRY">,
  }),
  healthChanged: t.field({
    type: HealthEvent,
    description: "Each change of a server's health status.",
    args: { where: t.arg(WHERE), after: t.arg.string(AFTER) },
    subscribe: (_root, { where, after }, { fleet }) =>
      follow(fleet, { where, kinds: ["HEALTH"] }, after),
    resolve: (event) => event as EventOf<"HEALTH">,
  }),
}));
