import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Alert, Message } from "./message.ts";
import { type Answer, DeliveryError } from "./post.ts";
import type { Webhook } from "./webhook.ts";

export interface Attempt {
  readonly step: "sample" | "resolve";
  readonly answer?: Answer;
  readonly error?: DeliveryError;
}

const RESOLVE_TRIES = 3;
const LONGEST_WAIT_MS = 30_000;

/** Sends something that nobody can take for a real alert, and closes the incident that it opens. */
export async function sendSample(hook: Webhook): Promise<Attempt[]> {
  const { name, provider } = hook;
  const incident = `test-${randomUUID()}`;
  const attempt = (step: Attempt["step"], alert: Alert): Promise<Attempt> =>
    hook.send(hook.bodyOf(alert) ?? eventOf(name), `${incident} ${step}`).then(
      (answer) => ({ step, answer }),
      (error) => {
        if (!(error instanceof DeliveryError)) throw error;
        return { step, answer: error.answer, error };
      },
    );

  const sample = await attempt("sample", { incident, message: messageOf(name) });
  // A request that timed out or met a 5xx may still have opened the incident.
  const isRefused = sample.error && sample.answer && sample.answer.status < 500;
  if (!provider?.hasIncidents || isRefused) return [sample];
  let waitMs = provider.gapMs;
  for (let tries = 1; ; tries++) {
    await sleep(waitMs);
    const resolve = await attempt("resolve", { incident });
    if (!resolve.error || sample.error || tries === RESOLVE_TRIES) return [sample, resolve];
    waitMs = Math.min(Math.max(resolve.error.retryAfterMs, waitMs), LONGEST_WAIT_MS);
  }
}

function eventOf(webhook: string): object {
  return { type: "webhook.test", timestamp: new Date().toISOString(), data: { webhook } };
}

function messageOf(webhook: string): Message {
  return {
    severity: "info",
    title: `This is a test of capgraph's webhook ${webhook}.`,
    lines: ["Nothing is wrong. Real alerts will arrive here in the same way."],
    page: "",
  };
}
