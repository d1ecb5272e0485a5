import { z } from "zod";
import { errorOf, FetchError } from "../errors.ts";
import type { Remote } from "../remote.ts";
import type { Token } from "./token-cache.ts";

/** What a client adds to a token request to show who it is. */
export type ClientProof = () => Promise<{
  headers?: Record<string, string>;
  form?: Record<string, string>;
}>;

const TIMEOUT_MS = 10_000;

const tokenSchema = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  token_type: z
    .string()
    .regex(/^bearer$/i)
    .nullish(),
  expires_in: z.coerce.number().positive().catch(300),
});

/** Only these codes are repeated from an answer, whose other text may echo a secret. */
const REMEDIES = new Map([
  ["invalid_client", "Check its clientId, and its secret or key."],
  ["invalid_grant", "Check its key, and this machine's clock."],
  ["invalid_request", "Check its tokenUrl and its type."],
  ["invalid_scope", "Check its scope."],
  ["unauthorized_client", "Have the client allowed the client_credentials grant."],
  ["unsupported_grant_type", "Give a tokenUrl that offers the client_credentials grant."],
]);

/** The client credentials grant. Any failure is UNAUTHORIZED: it says nothing of the FHIR server. */
export async function requestToken(
  remote: Pick<Remote, "post">,
  { name, tokenUrl, scope }: { name: string; tokenUrl: string; scope?: string },
  proof: ClientProof,
): Promise<Token> {
  const failure = (cause: string, { unsent, retryAt }: Partial<FetchError> = {}) => {
    const message = `The credential ${name} got no token. ${cause}`;
    return errorOf({ code: "UNAUTHORIZED", message, unsent, retryAt });
  };
  const { headers, form } = await proof();
  const fields = { grant_type: "client_credentials", ...(scope && { scope }), ...form };
  const { status, body } = await remote
    .post(tokenUrl, {
      trusted: true,
      timeoutMs: TIMEOUT_MS,
      headers: {
        accept: "application/json",
        "content-type": "application/x-www-form-urlencoded",
        ...headers,
      },
      body: new URLSearchParams(fields).toString(),
    })
    .catch((error: unknown) => {
      if (!(error instanceof FetchError)) throw error;
      throw failure(`${error.message} Check its tokenUrl.`, error);
    });

  const answer = jsonOf(body);
  const { data } = tokenSchema.safeParse(answer);
  if (status < 300 && data) return { value: data.access_token, lifeMs: data.expires_in * 1000 };
  const answered = `${new URL(tokenUrl).host} answered ${status}`;
  const code = z.object({ error: z.string() }).safeParse(answer).data?.error ?? "";
  const remedy = REMEDIES.get(code);
  if (remedy) throw failure(`${answered} (${code}). ${remedy}`);
  throw failure(`${answered} without a bearer token. Check its tokenUrl, clientId and secret.`);
}

function jsonOf(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
}
