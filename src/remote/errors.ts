import type { Failure, FetchErrorCode } from "../domain/failure.ts";

/** A failed request. Its message holds no query string, userinfo or header value. */
export class FetchError extends Error {
  override name = "FetchError";
  code: FetchErrorCode;
  httpStatus?: number;
  /** In epoch milliseconds: the end of a pause that the server asked for. */
  retryAt?: number;
  /** The request was held back, so this says nothing of the server. */
  unsent?: true;
  /** The fault lay with a redirect's other host, the credential or the caller's own settings. */
  elsewhere?: true;

  constructor(code: FetchErrorCode, message: string, httpStatus?: number) {
    super(message);
    this.code = code;
    this.httpStatus = httpStatus;
  }
}

export function errorOf({ code, message, httpStatus, ...marks }: Failure): FetchError {
  return Object.assign(new FetchError(code, message, httpStatus), marks);
}

export function failureIn(error: FetchError): Failure {
  const { code, message, httpStatus, retryAt, unsent, elsewhere } = error;
  return { code, message, httpStatus, retryAt, unsent, elsewhere };
}

/** Throws the error again, as one that is not the fault of the server's own host. */
export function blameElsewhere(error: unknown): never {
  // A copy, since one error may be thrown to many callers.
  throw error instanceof FetchError ? errorOf({ ...failureIn(error), elsewhere: true }) : error;
}
