import { createHash, createHmac } from "node:crypto";
import { parseHttpUrl } from "../../domain/base-url.ts";
import type { FleetEvent } from "../../domain/event.ts";
import type { EventFilter, EventTestOf } from "../../fleet/events/event-filter.ts";
import { FetchError } from "../../remote/errors.ts";
import type { Remote } from "../../remote/remote.ts";
import { readSecret, type SecretSources } from "../../remote/secret.ts";
import type { WebhookOptions } from "./schema.ts";

/** Its URL and key stay inside `send`, so that it is safe to log. */
export interface Webhook {
  readonly name: string;
  readonly format: WebhookOptions["format"];
  readonly filter: EventFilter;
  /** One attempt at a message whose newest event is `last`. Rejects with a `DeliveryError`. */
  send(payload: unknown, last: FleetEvent): Promise<void>;
}

/** The message holds no part of the URL: even a host name can be the secret. */
export class DeliveryError extends Error {
  override readonly name = "DeliveryError";
}

const TIMEOUT_MS = 15_000;
const MIN_KEY_BYTES = 24;

/** Throws on a secret, URL or filter that could never work. */
export function createWebhook(
  options: WebhookOptions,
  sources: SecretSources,
  { remote, eventTestOf }: { remote: Remote; eventTestOf: EventTestOf },
): Webhook {
  const { name, format, where, kinds, breakingOnly } = options;
  const place = `webhooks.${name}`;
  const url = readSecret(options.url, `${place}.url`, sources);
  const secret = options.secret && readSecret(options.secret, `${place}.secret`, sources);
  const filter = { where, kinds, breakingOnly };
  checked(`${place}.url`, () => parseHttpUrl(url));
  checked(`${place}.where`, () => eventTestOf(filter));
  const key = secret ? checked(`${place}.secret`, () => keyOf(secret)) : undefined;

  return {
    name,
    format,
    filter,
    send(payload, last) {
      const body = JSON.stringify(payload);
      return post(remote, url, headersOf(messageId(name, last), body, key), body);
    },
  };
}

function checked<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Error(`${place}: ${(error as Error).message}`);
  }
}

function keyOf(secret: string): Buffer {
  const [, encoded = ""] = /^(?:whsec_)?([A-Za-z0-9+/]+={0,2})$/.exec(secret) ?? [];
  const key = Buffer.from(encoded, "base64");
  if (key.length >= MIN_KEY_BYTES) return key;
  throw new Error(
    `Give whsec_ and ${MIN_KEY_BYTES} or more random bytes in base64, as from: echo whsec_$(openssl rand -base64 32)`,
  );
}

/** The event's time tells it from one with the same cursor in an earlier database. */
function messageId(name: string, { cursor, at }: FleetEvent): string {
  return `msg_${createHash("sha256").update(`${name} ${cursor} ${at}`).digest("hex").slice(0, 32)}`;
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

async function post(
  remote: Remote,
  url: string,
  headers: Record<string, string>,
  body: string,
): Promise<void> {
  const { status } = await remote
    .post(url, { trusted: true, timeoutMs: TIMEOUT_MS, headers, body })
    .catch((error) => {
      const code = error instanceof FetchError ? error.code : "CONNECTION";
      throw new DeliveryError(
        `The request failed (${code}). Check the webhook's url, and that its receiver is running.`,
      );
    });
  if (status < 200 || status > 299) {
    throw new DeliveryError(`The receiver answered ${status}. Check the webhook's url and secret.`);
  }
}
