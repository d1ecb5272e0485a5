export type FetchErrorCode =
  | "DNS"
  | "CONNECTION"
  | "TLS"
  | "TIMEOUT"
  | "UNAUTHORIZED"
  | "RATE_LIMITED"
  | "HTTP_STATUS"
  | "NOT_A_STATEMENT"
  | "TOO_LARGE"
  | "ADDRESS_BLOCKED";

/** Why a server could not be read or checked. */
export interface Failure {
  readonly code: FetchErrorCode;
  readonly message: string;
  readonly httpStatus?: number;
  /** In epoch milliseconds: until when a 429 asked us to leave its host alone, or a 503 its server. */
  readonly retryAt?: number;
  /** We held the request back ourselves, so it says nothing of the server. */
  readonly unsent?: true;
  /** The fault lay with a redirect's other host, a token endpoint or our own settings. */
  readonly elsewhere?: true;
}
