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
}
