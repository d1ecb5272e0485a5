/** HAR 1.2, as browsers and proxies export it. */

import { decode } from "../capability/escape.ts";
import { nodeOf, nodesOf, type TreeNode, textOf } from "../statement/tree.ts";
import { BODY_ELSEWHERE, type Call, headersOf, joinParams, type Pair } from "./call.ts";
import type { Skip } from "./tally.ts";

const ASSET_TYPE = /^(?:image|font|audio|video)\/|css|javascript|ecmascript|wasm|font/;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Answers are searched and not parsed, which would take as long again as the file. */
const JSON_LINK = /\{\s*"(?:relation|url)"\s*:[^{}]{1,8000}\}/g;
const XML_LINK = /<relation value="(?!self")[^"]{1,20}"\s*\/>\s*<url value="([^"]{1,8000})"/g;
const JSON_URL = /"url"\s*:\s*"([^"]{1,8000})"/g;

export function readHar(log: TreeNode): Call[] {
  /** The URLs that the server has handed out so far, which the app only follows. */
  const given = new Map<string, Skip>();
  return nodesOf(log.entries).map((entry): Call => {
    const request = nodeOf(entry.request) ?? {};
    const response = nodeOf(entry.response) ?? {};
    const url = textOf(request.url) ?? "";
    const headers = headersOf(pairsOf(request.headers));
    const answer = answerOf(response);
    const isSocket = answer.status === 101 || headers.get("upgrade")?.toLowerCase() === "websocket";
    const method = textOf(request.method)?.toUpperCase() ?? "GET";
    const givenAs = given.get(keyOf(url));
    // A conditional write has the same URL as the first page of its search.
    const followed = givenAs === "paging" && method !== "GET" ? undefined : givenAs;
    const skip = isSocket ? "socket" : (followed ?? skipOf(url, answer));
    for (const [link, kind] of linksIn(answer)) given.set(keyOf(link, url), kind);
    return {
      method,
      url,
      headers,
      wasSent: true,
      body: bodyOf(request, headers),
      answer: verdictOn(answer, method),
      skip,
    };
  });
}

interface Answer {
  readonly status: number;
  readonly mediaType: string;
  readonly location?: string;
  /** Empty unless it is JSON or XML. */
  readonly text: string;
}

function answerOf(response: TreeNode): Answer {
  const content = nodeOf(response.content) ?? {};
  const headers = headersOf(pairsOf(response.headers));
  const mediaType = (headers.get("content-type") ?? textOf(content.mimeType) ?? "").toLowerCase();
  const isData = /json|xml/.test(mediaType) && !/ndjson|svg/.test(mediaType);
  return {
    status: Number(textOf(response.status)),
    mediaType,
    location: headers.get("content-location"),
    text: isData ? contentOf(content) : "",
  };
}

function contentOf({ text, encoding }: TreeNode): string {
  if (typeof text !== "string") return "";
  try {
    return encoding === "base64" ? atob(text) : text;
  } catch {
    return "";
  }
}

function verdictOn({ status, mediaType, text }: Answer, method: string): Call["answer"] {
  if (mediaType.includes("fhir") || /"resourceType"\s*:|xmlns="http:\/\/hl7.org\/fhir"/.test(text))
    return "fhir";
  const isOther =
    /^\s*[{[<]\s*[^\s}]/.test(text) || /html/.test(mediaType) || ASSET_TYPE.test(mediaType);
  // A gateway may refuse or redirect a FHIR request, and a write may be answered with anything.
  if (isOther) return method === "GET" && (status === 200 || status === 304) ? "other" : "odd";
  return REDIRECTS.includes(status) ? "odd" : undefined;
}

function skipOf(url: string, { mediaType }: Answer): Skip | undefined {
  if (!url) return "notHttp";
  if (mediaType.includes("ndjson") && !/\$|%24|\?/.test(url)) return "bulk";
  return ASSET_TYPE.test(mediaType) && !/\/(?:Binary\/|\$|%24)/.test(url) ? "asset" : undefined;
}

function* linksIn({ status, location, text }: Answer): Iterable<[string, Skip]> {
  if (status === 202 && location) yield [location, "bulk"];
  if (text.includes('"transactionTime"')) {
    for (const url of urlsIn(text)) yield [url, "bulk"];
  } else if (text.includes('"relation"')) {
    for (const [link] of text.matchAll(JSON_LINK)) {
      if (!/"relation"\s*:\s*"(?!self")/.test(link)) continue;
      for (const url of urlsIn(link)) yield [url, "paging"];
    }
  } else {
    for (const [, url = ""] of text.matchAll(XML_LINK))
      yield [url.replaceAll("&amp;", "&"), "paging"];
  }
}

function* urlsIn(json: string): Iterable<string> {
  for (const [, url = ""] of json.matchAll(JSON_URL)) {
    yield url
      .replaceAll("\\/", "/")
      .replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

/** A client may encode a link afresh, and a proxy may give it another host. */
function keyOf(url: string, from?: string): string {
  if (url.startsWith("data:")) return "";
  try {
    const { pathname, search } = new URL(url, from);
    return decode(pathname + search);
  } catch {
    return url;
  }
}

function bodyOf(request: TreeNode, headers: ReadonlyMap<string, string>): string {
  const data = nodeOf(request.postData) ?? {};
  // A recorder may leave out every body, or one that was sent as a Blob.
  const hadBody = [headers.get("content-length"), textOf(request.bodySize)].some(
    (size) => Number(size) > 0,
  );
  return contentOf(data) || joinParams(pairsOf(data.params)) || (hadBody ? BODY_ELSEWHERE : "");
}

function pairsOf(list: unknown): Pair[] {
  return nodesOf(list).map(({ name, value }) => [textOf(name) ?? "", textOf(value)]);
}
