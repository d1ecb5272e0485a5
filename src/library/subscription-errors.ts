/** A GraphQL error, as the service sends it. */
export interface ResultError {
  readonly message: string;
  readonly path?: readonly (string | number)[];
  readonly extensions?: Readonly<Record<string, unknown>>;
}

/** A subscription was refused or ended, and trying it again would not help. */
export class SubscriptionError extends Error {
  override readonly name = "SubscriptionError";
  /** The service's error code, such as `CURSOR_EXPIRED`, if it gave one. */
  readonly code: string | undefined;

  constructor(message: string, options: { code?: string; cause?: unknown } = {}) {
    super(message, options);
    this.code = options.code;
  }
}

const PASSING_CODES: readonly unknown[] = [
  "STORE_UNAVAILABLE",
  "SUBSCRIBER_STALLED",
  "UNAVAILABLE",
];
/** The message was too large, one side broke the protocol, or access was refused. */
const LASTING_CLOSE_CODES: readonly unknown[] = [1009, 4004, 4400, 4401, 4403, 4406];

/** Whether the same subscription may work in a moment. */
export function isPassing({ extensions }: Pick<ResultError, "extensions">): boolean {
  return PASSING_CODES.includes(extensions?.code) || extensions?.retryAfter !== undefined;
}

/**
 * Throws unless another try may mend what a client of graphql-ws or graphql-sse has reported.
 * A token that has run out under an open subscription gets one, since the client may have a new one.
 */
export async function throwIfLasting(cause: unknown, wasOpen: boolean): Promise<void> {
  if (cause instanceof SubscriptionError) throw cause;
  if (Array.isArray(cause)) {
    const hasRunOut = wasOpen && cause[0]?.extensions?.code === "UNAUTHENTICATED";
    if (hasRunOut || cause.some(isPassing)) return;
    throw errorOf(cause[0], cause);
  }
  const { response, code }: { response?: Response; code?: unknown } = Object(cause);
  if (LASTING_CLOSE_CODES.includes(code)) {
    const message = `The WebSocket was closed with code ${code}. Check the client's URL and token.`;
    throw new SubscriptionError(message, { cause });
  }
  if (!response || response.status >= 500 || [408, 429].includes(response.status)) return;
  const body = await response.json().catch(() => undefined);
  const message = `The subscription was refused with HTTP ${response.status}. Check the client's URL and token.`;
  throw errorOf(body?.errors?.[0] ?? { message }, cause);
}

function errorOf({ message, extensions }: ResultError, cause: unknown): SubscriptionError {
  const code = extensions?.code;
  return new SubscriptionError(message, {
    code: typeof code === "string" ? code : undefined,
    cause,
  });
}
