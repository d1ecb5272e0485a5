import type { FetchErrorCode } from "../domain/failure.ts";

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
