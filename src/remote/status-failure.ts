import { STATUS_CODES } from "node:http";
import type { FetchErrorCode } from "../domain/failure.ts";
import { errorOf, type FetchError } from "./errors.ts";
import type { HttpResponse } from "./http.ts";
import { outcomeWords } from "./outcome.ts";
import { requestedPauseMs } from "./pause.ts";

/** Explains an answer whose status is not the one that was wanted. */
export function statusFailure(response: HttpResponse): FetchError {
  const { status, url } = response;
  const pauseMs = requestedPauseMs(response);
  const retryAt = pauseMs > 0 ? Date.now() + pauseMs : undefined;
  const answer = `${url.host} answered ${status} ${STATUS_CODES[status] ?? ""}`.trimEnd();
  const words = outcomeWords(response);
  const sentences = [
    words ? `${answer}, and said "${words}".` : `${answer}.`,
    retryAt && `It asked for a pause, which lasts until ${new Date(retryAt).toISOString()}.`,
    remedyFor(response),
  ];
  const message = sentences.filter(Boolean).join(" ");
  return errorOf({ code: codeOf(status), message, httpStatus: status, retryAt });
}

function codeOf(status: number): FetchErrorCode {
  if (status === 401 || status === 403) return "UNAUTHORIZED";
  return status === 429 ? "RATE_LIMITED" : "HTTP_STATUS";
}

function remedyFor({ status, credentialSent }: HttpResponse): string {
  if (codeOf(status) === "UNAUTHORIZED") {
    return credentialSent
      ? "It refused the credential: check its values and scopes."
      : "It is reachable, and needs a credential. None is sent after a redirect to another origin.";
  }
  if (status === 429) return "Try again later, or lower --host-rate.";
  if (status === 407) return "Put the proxy's user and password in HTTP_PROXY and HTTPS_PROXY.";
  if (status === 406 || status === 415) return "It accepts none of the formats that we asked for.";
  if (status >= 500) return "The fault is on its side: try again later.";
  return "Check that the URL is the right one.";
}
