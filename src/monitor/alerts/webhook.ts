import { createHash, createHmac } from "node:crypto";
import { parseHttpUrl } from "../../domain/base-url.ts";
import { refOf } from "../../fleet/apps/given-needs.ts";
import type { EventFilter } from "../../fleet/events/event-filter.ts";
import type { Remote } from "../../remote/remote.ts";
import { readSecret, type SecretSources } from "../../remote/secret.ts";
import { discord } from "./discord.ts";
import type { Alert } from "./message.ts";
import { pagerduty } from "./pagerduty.ts";
import { type Answer, post } from "./post.ts";
import type { Provider } from "./provider.ts";
import type { WebhookOptions } from "./schema.ts";
import { slack } from "./slack.ts";
import { teams } from "./teams.ts";

/** Its URL and keys stay inside its functions, so that it is safe to log. */
export interface Webhook {
  readonly name: string;
  readonly format: WebhookOptions["format"];
  /** Absent for a program, which gets each event as JSON. */
  readonly provider?: Provider;
  readonly filter: EventFilter;
  bodyOf(alert: Alert): object | undefined;
  /** One attempt. `id` is the same at each attempt at one body. Rejects with a `DeliveryError`. */
  send(body: object, id: string): Promise<Answer>;
}

const PROVIDERS: Record<Webhook["format"], Provider | undefined> = {
  json: undefined,
  slack,
  teams,
  discord,
  pagerduty,
};

const MIN_KEY_BYTES = 24;

/** Throws on a secret or URL that could never work. */
export function createWebhook(
  options: WebhookOptions,
  { secrets, publicUrl }: { secrets: SecretSources; publicUrl?: string },
  remote: Remote,
): Webhook {
  const { name, format, where, breakingOnly, affecting } = options;
  const provider = PROVIDERS[format];
  const place = `webhooks.${name}`;
  const read = (key: "url" | "secret" | "routingKey"): string | undefined =>
    options[key] && readSecret(options[key], `${place}.${key}`, secrets);
  const [address, secret, routingKey] = [read("url"), read("secret"), read("routingKey")];
  const url = checked(`${place}.url`, () => parseHttpUrl(address ?? provider?.defaultUrl ?? ""));
  for (const [key, value] of Object.entries(provider?.query ?? {}))
    url.searchParams.set(key, value);
  const key = secret ? checked(`${place}.secret`, () => keyOf(secret)) : undefined;
  if (routingKey) checked(`${place}.routingKey`, () => checkRoutingKey(routingKey));
  const receiver = {
    url,
    secrets: [secret, routingKey].filter((each) => each !== undefined),
    keys: `url${routingKey ? " and routingKey" : secret ? " and secret" : ""}`,
    backOffMs: provider?.backOffMs,
  };

  return {
    name,
    format,
    provider,
    filter: {
      where,
      kinds: provider?.hasIncidents ? ["HEALTH"] : options.kinds,
      breakingOnly,
      affecting: affecting && refOf(affecting),
    },
    bodyOf(alert) {
      const link = publicUrl && alert.message && linkTo(publicUrl, alert.message.page);
      return provider?.bodyOf(alert, { webhook: name, link, routingKey });
    },
    send(payload, id) {
      const body = JSON.stringify(payload);
      return post(remote, receiver, { headers: headersOf(messageId(name, id), body, key), body });
    },
  };
}

/** Names the setting in whatever `read` throws. */
export function checked<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Error(`${place}: ${(error as Error).message}`);
  }
}

/** The console's files are relative to its address, which so must end in a slash. */
function linkTo(publicUrl: string, page: string): string {
  return `${new URL(publicUrl).href.replace(/\/?$/, "/")}#/${page}`;
}

function keyOf(secret: string): Buffer {
  const [, encoded = ""] = /^(?:whsec_)?([A-Za-z0-9+/]+={0,2})$/.exec(secret) ?? [];
  const key = Buffer.from(encoded, "base64");
  if (key.length >= MIN_KEY_BYTES) return key;
  throw new Error(
    `Give whsec_ and ${MIN_KEY_BYTES} or more random bytes in base64, as from: echo whsec_$(openssl rand -base64 32)`,
  );
}

function checkRoutingKey(routingKey: string): void {
  if (/^\S{32}$/.test(routingKey)) return;
  throw new Error(
    "Give the Integration Key of an Events API v2 integration, which has 32 characters. A key of the REST API does not work.",
  );
}

function messageId(name: string, id: string): string {
  return `msg_${createHash("sha256").update(`${name} ${id}`).digest("hex").slice(0, 32)}`;
}

/** As Standard Webhooks 1.0 specifies. */
function headersOf(id: string, body: string, key?: Buffer): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature =
    key && createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    ...(signature && { "webhook-signature": `v1,${signature}` }),
  };
}
