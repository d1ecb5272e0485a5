import { FetchError } from "../../remote/errors.ts";
import { redact, secretsInQuery } from "../../remote/redact.ts";
import type { Remote } from "../../remote/remote.ts";

/** What the receiver said, with the webhook's secrets taken out. */
export interface Answer {
  readonly status: number;
  readonly text: string;
}

/** The message holds nothing of the URL or the answer: even a host name can be the secret. */
export class DeliveryError extends Error {
  override readonly name = "DeliveryError";
  /** Absent if none came. */
  readonly answer?: Answer;
  /** How long the receiver wants to be left alone. */
  readonly retryAfterMs: number;

  constructor(message: string, answer?: Answer, retryAfterMs = 0) {
    super(message);
    this.answer = answer;
    this.retryAfterMs = retryAfterMs;
  }
}

export interface Receiver {
  readonly url: URL;
  /** Besides the URL. */
  readonly secrets: readonly string[];
  /** The keys to check when it refuses, as in "url and secret". */
  readonly keys: string;
  /** After a 429 that does not say how long. */
  readonly backOffMs?: number;
}

const TIMEOUT_MS = 15_000;
const ANSWER_BYTES = 16_384;
/** A shorter part of a path is a word such as "api". */
const SHORTEST_SECRET = 6;

/** One attempt. Rejects with a `DeliveryError`. */
export async function post(
  remote: Remote,
  receiver: Receiver,
  request: { headers: Record<string, string>; body: string },
): Promise<Answer> {
  const { status, body, pauseMs } = await remote
    .post(receiver.url.href, { trusted: true, timeoutMs: TIMEOUT_MS, ...request })
    .catch((error) => {
      const code = error instanceof FetchError ? error.code : "CONNECTION";
      throw new DeliveryError(
        code === "RATE_LIMITED"
          ? "The receiver has asked for a pause. The message will be sent after it."
          : `The request failed (${code}). Check the webhook's url, and that its receiver is running.`,
      );
    });
  const text = new TextDecoder().decode(body.subarray(0, ANSWER_BYTES));
  const answer = { status, text: redact(text, secretsOf(receiver)) };
  if (status >= 200 && status <= 299) return answer;
  const waitMs = pauseMs || (status === 429 && receiver.backOffMs) || 0;
  throw new DeliveryError(
    `The receiver answered ${status}. ${remedyFor(status, receiver)}`,
    answer,
    waitMs,
  );
}

function remedyFor(status: number, { keys }: Receiver): string {
  if (status === 429) return "It is getting too many messages. If this lasts, narrow the filter.";
  if (status >= 500) return "The fault is on its side. If this lasts, check that it is working.";
  if (status < 400)
    return "Redirects are not followed, so give the final URL as the webhook's url.";
  return `Check the webhook's ${keys}.`;
}

/** Error pages often quote the request. */
function secretsOf({ url, secrets }: Receiver): string[] {
  const { host, hostname, pathname, search } = url;
  const segments = pathname.split("/").filter((each) => each.length >= SHORTEST_SECRET);
  const paths = [pathname + search, pathname].filter((each) => each !== "/");
  return [host, hostname, ...paths, ...segments, ...secretsInQuery(url), ...secrets];
}
