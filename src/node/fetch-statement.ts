import type { FetchedStatement } from "../remote/statement.ts";
import type { Statement } from "../statement/model.ts";

export interface FetchOptions {
  /** Sent as `Authorization: Bearer`, to the URL's own origin only. */
  readonly bearerToken?: string;
  /** Such as an API key. Sent to the URL's own origin only. */
  readonly headers?: Readonly<Record<string, string>>;
  /** For the whole read. Default 30,000. */
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
}

/**
 * Reads a server's statement, with its SMART document. `url` is the base URL or that of `/metadata`.
 * It is trusted: private and loopback addresses are reached too.
 * @throws {UrlError} if `url` is no http or https URL.
 * @throws {FetchError} if no statement can be read.
 */
export async function fetchStatement(
  url: string | URL,
  options: FetchOptions = {},
): Promise<Statement> {
  return (await fetchStatementDetails(url, options)).statement;
}

/**
 * As `fetchStatement`, with the bytes and how the server was reached.
 * @internal
 */
export async function fetchStatementDetails(
  url: string | URL,
  { bearerToken, headers, timeoutMs = 30_000, signal }: FetchOptions = {},
): Promise<FetchedStatement & { readonly baseUrl: string }> {
  if (!(timeoutMs > 0)) throw new RangeError("timeoutMs must be more than 0.");
  // Loaded only now, so that a program that reads files does not pay for an HTTP client.
  const [{ normalizeBaseUrl }, { createRemote }, { readStatement }, { VERSION }] =
    await Promise.all([
      import("../domain/base-url.ts"),
      import("../remote/remote.ts"),
      import("../remote/statement.ts"),
      import("../server/version.ts"),
    ]);
  const baseUrl = normalizeBaseUrl(String(url));
  const token = bearerToken?.trim();
  const secrets = { ...headers, ...(token && { authorization: `Bearer ${token}` }) };
  const credential = Object.keys(secrets).length > 0 ? { headers: async () => secrets } : undefined;
  const remote = createRemote({ userAgent: `capgraph/${VERSION}` });
  try {
    const target = { baseUrl, trusted: true, timeoutMs, credential, signal };
    const fetched = await readStatement(remote, target);
    // An abort that cut off only the SMART document would pass for a server that has none.
    signal?.throwIfAborted();
    return { ...fetched, baseUrl };
  } finally {
    await remote.close();
  }
}
