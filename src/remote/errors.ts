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

/** A failed request. Its message holds no query string, userinfo or header value. */
export class FetchError extends Error {
  override name = "FetchError";
  code: FetchErrorCode;
  httpStatus?: number;

  constructor(code: FetchErrorCode, message: string, httpStatus?: number) {
    super(message);
    this.code = code;
    this.httpStatus = httpStatus;
  }
}
