import { snippet } from "../statement/errors.ts";
import { cacheControl, type Exchange, exchangeOf, type Get, requireSuccess } from "./documents.ts";
import { FetchError } from "./errors.ts";
import type { HttpResponse } from "./http.ts";
import { redact } from "./redact.ts";

export interface Probe extends Exchange {
  /** The path at which redirects ended, if it is another than the one asked for. */
  redirectedTo?: string;
}

/** Asks a health path. A sign-in or status page answers 200 too, so where it ends matters. */
export async function probe(get: Get, path: string): Promise<Probe> {
  const response = await get(path, { accept: "*/*", ...cacheControl() });
  const { asked, url } = response;
  if (!isSameHost(asked, url)) {
    throw new FetchError(
      "HTTP_STATUS",
      `The health path of ${asked.host} redirects to another host, ${url.host}, whose answer says nothing of this server. Give a path that the server answers itself, or a credential if that is a sign-in page.`,
    );
  }
  return { ...exchangeOf(requireSuccess(response)), redirectedTo: otherPath(response) };
}

function isSameHost(from: URL, to: URL): boolean {
  const isUpgrade = from.protocol === "http:" && to.protocol === "https:";
  return isUpgrade ? from.hostname === to.hostname : from.host === to.host;
}

function otherPath({ asked, url, secrets }: HttpResponse): string | undefined {
  // A segment's parameters are like a query, and may hold a session's id.
  const pathOf = ({ pathname }: URL) => pathname.replace(/;[^/]*/g, "");
  const isSame = pathOf(asked).replace(/\/$/, "") === pathOf(url).replace(/\/$/, "");
  return isSame ? undefined : snippet(redact(pathOf(url), secrets), 200);
}
