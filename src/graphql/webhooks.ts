import type { WebhookStatus } from "../monitor/alerts/alerts.ts";
import { builder } from "./builder.ts";

const WebhookError = builder
  .objectRef<NonNullable<WebhookStatus["lastError"]>>("WebhookError")
  .implement({
    description: "An attempt at a delivery that failed.",
    fields: (t) => ({
      at: t.expose("at", { type: "DateTime", description: "When it failed." }),
      message: t.exposeString("message", {
        description: "The cause and the remedy. It quotes neither the URL nor the receiver.",
      }),
    }),
  });

const Webhook = builder.objectRef<WebhookStatus>("Webhook").implement({
  description: "A webhook of the configuration, and how its deliveries go. Its URL is never shown.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Its name in the configuration." }),
    format: t.exposeString("format", {
      description: "Its format in the configuration, such as `json` or `slack`.",
    }),
    lastSuccessAt: t.expose("lastSuccessAt", {
      type: "DateTime",
      nullable: true,
      description: "When its receiver last took a message. Null if it never has.",
    }),
    lastError: t.expose("lastError", {
      type: WebhookError,
      nullable: true,
      description: "Its latest failure. It is failing now if that is later than `lastSuccessAt`.",
    }),
    lag: t.exposeInt("lag", {
      description: "How many entries of the event log it has yet to send or filter out.",
    }),
  }),
});

builder.queryField("webhooks", (t) =>
  t.field({
    type: [Webhook],
    description: "The webhooks of the configuration, in its order.",
    resolve: (_root, _args, { alerts }) => alerts.webhooks(),
  }),
);
