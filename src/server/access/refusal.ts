import { GraphQLError } from "graphql";

const STATUS = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 400,
  UNAVAILABLE: 503,
};

/** Why a request is turned away, in a form that every transport can send. */
export class Refusal {
  readonly code: keyof typeof STATUS;
  readonly message: string;
  readonly http: { status: number; headers: Record<string, string> };

  constructor(code: Refusal["code"], message: string, http?: Refusal["http"]) {
    this.code = code;
    this.message = message;
    const status = STATUS[code];
    this.http = http ?? {
      status,
      headers: status === 401 ? { "www-authenticate": 'Bearer realm="capgraph"' } : {},
    };
  }

  toError(extensions?: object): GraphQLError {
    // WebSocket has no headers, and EventSource shows none.
    const seconds = this.http.headers["retry-after"];
    return new GraphQLError(this.message, {
      extensions: {
        code: this.code,
        ...(seconds && { retryAfter: Number(seconds) }),
        ...extensions,
      },
    });
  }
}

export const EXPIRED = new Refusal("UNAUTHENTICATED", "The token has expired. Get a new one.");

export const WRONG_TOKEN = new Refusal(
  "UNAUTHENTICATED",
  'The token is not one that this server accepts. Check it, and send it as "Authorization: Bearer TOKEN".',
);
