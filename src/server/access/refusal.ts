import { GraphQLError } from "graphql";

const STATUS = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  TOO_LARGE: 413,
  UNAVAILABLE: 503,
};

/** Why a request is turned away, in a form that every transport can send. */
export class Refusal {
  readonly code: keyof typeof STATUS;
  readonly message: string;

  constructor(code: Refusal["code"], message: string) {
    this.code = code;
    this.message = message;
  }

  get http(): { status: number; headers: Record<string, string> } {
    const status = STATUS[this.code];
    return {
      status,
      headers: status === 401 ? { "www-authenticate": 'Bearer realm="capgraph"' } : {},
    };
  }

  toError(extensions?: object): GraphQLError {
    return new GraphQLError(this.message, { extensions: { code: this.code, ...extensions } });
  }
}

export const EXPIRED = new Refusal("UNAUTHENTICATED", "The token has expired. Get a new one.");

export const WRONG_TOKEN = new Refusal(
  "UNAUTHENTICATED",
  'The token is not one that this server accepts. Check it, and send it as "Authorization: Bearer TOKEN".',
);
