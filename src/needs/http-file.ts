/** The `.http` files of VS Code's REST Client and JetBrains' HTTP Client. */

import { type Call, cut, faultAt, headersOf, type Pair } from "./call.ts";
import { CURL, curlAt } from "./curl.ts";
import { createExpander } from "./variables.ts";

const REQUEST =
  /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE|CONNECT|WEBSOCKET|GRAPHQL|GRPC)\s+(\S.*)$/i;
const URL_ALONE = /^(?:https?:\/\/|\{\{[^{}]*\}\}[/?A-Z])/;
const DEFINITION = /^@([\w.-]+)\s*=(.*)$/;
const COMMENT = /^(?:#|\/\/)/;
const HEADER = /^(?:[\w-]+|\{\{[^{}]*\}\})\s*:/;
/** Unlike `guide:us-core`, these cannot be a line of a list. */
const USUAL_HEADER =
  /^(?:accept(?:-\w+)?|authorization|cache-control|content-\w+|cookie|host|prefer|user-agent|(?:if|x)-[\w-]+)\s*:/i;
/** A script, or the file that an answer is saved to or compared with. */
const HANDLER = /^(?:>>?!?\s|<>\s|[<>]\s*\{%)/;

interface Draft {
  readonly method: string;
  /** One piece for each line. */
  readonly url: string[];
  readonly headers: Pair[];
  /** Absent until the blank line after the headers. */
  body?: string[];
}

/** Whether the lines have something that a list cannot, or are requests with `###` between them. */
export function isHttpFile(lines: readonly string[]): boolean {
  let request: string | undefined;
  let hasSeparator = false;
  let isOneEach = true;
  for (const written of lines) {
    const line = written.trim();
    if (line.startsWith("###")) [hasSeparator, request] = [true, undefined];
    if (!line || COMMENT.test(line)) continue;
    if (DEFINITION.test(line) || /^[<>]\s*\{%/.test(line)) return true;
    if (request && belongsTo(request, written)) return true;
    const isRequest = REQUEST.test(line) || URL_ALONE.test(line);
    isOneEach &&= isRequest && !request;
    request = isRequest ? line : undefined;
  }
  return hasSeparator && isOneEach;
}

function belongsTo(request: string, written: string): boolean {
  const line = written.trim();
  const isFull = /:\/\/|\{\{/.test(request);
  if (/[?&]$/.test(request) && /^\s+[\w.:-]+=/.test(written)) return true;
  if (line.startsWith("&") || (isFull && /^\s*\?|^\s+\//.test(written))) return true;
  const isBody = /^(?:\{(?:$|\s*")|<[\s?A-Z]|\[(?:$|\s*\{)|[\w.:-]+=)/.test(line);
  return USUAL_HEADER.test(line) || (isBody && /^P/i.test(request));
}

export function readHttpFile(lines: readonly string[]): Call[] {
  // A variable holds above its definition too, until it is defined again.
  const variables = new Map(
    lines
      .flatMap((line) => definitionIn(line.trim()) ?? [])
      .reverse()
      .map(({ name, value }) => [name, value]),
  );
  const expander = createExpander();
  const expand = (text: string): string => expander(text, (name) => variables.get(name));
  const calls: Call[] = [];
  let draft: Draft | undefined;
  const finish = (): void => {
    if (draft) calls.push(callOf(draft, expand));
    draft = undefined;
  };

  for (let at = 0; at < lines.length; at++) {
    const written = lines[at] ?? "";
    const line = written.trim();
    const place = { unit: "Line", number: at + 1 } as const;
    const definition = definitionIn(line);
    if (line.startsWith("###")) finish();
    else if (COMMENT.test(line)) continue;
    else if (HANDLER.test(line)) at = endOfHandler(lines, at);
    else if (definition) {
      finish();
      variables.set(definition.name, definition.value);
    } else if (CURL.test(line)) {
      finish();
      const { call, length } = curlAt(lines, place);
      calls.push({ ...call, url: expand(call.url), expand });
      at += length - 1;
    } else if (startsRequest(line, draft)) {
      finish();
      const [, method = "GET", url = line] = REQUEST.exec(line) ?? [];
      draft = { method: method.toUpperCase(), url: [url], headers: [] };
    } else if (draft ? !extend(draft, written) : line) {
      throw faultAt(
        place,
        "of the .http file is no request, header or variable. Put ### between requests, a blank line before a body, and # before a note.",
      );
    }
  }
  finish();
  return calls;
}

function definitionIn(line: string): { name: string; value: string } | undefined {
  const [, name, value = ""] = DEFINITION.exec(line) ?? [];
  return name === undefined ? undefined : { name, value: value.trim() };
}

/** Where a `###` was forgotten, the next request must not be lost in a body. */
function startsRequest(line: string, draft: Draft | undefined): boolean {
  if (!draft) return REQUEST.test(line) || /^(?:https?:\/\/|\{\{|\/|[A-Z]\w+[/?])/.test(line);
  if (!takesBody(draft) && URL_ALONE.test(line)) return true;
  return REQUEST.test(line) && /^[A-Z]+\s+(?:https?:|[{/$]|[A-Z]\w+(?:[/?]|$))/.test(line);
}

const takesBody = ({ method }: Draft): boolean => !/^(?:GET|HEAD|DELETE|OPTIONS)$/.test(method);

/** False if the line cannot be part of the request. */
function extend(draft: Draft, written: string): boolean {
  const line = written.trim();
  if (draft.body) {
    if (line && draft.body.length === 0 && !takesBody(draft) && !/^[{[<]/.test(line)) return false;
    if (line) draft.body.push(line);
  } else if (!line) draft.body = [];
  else if (draft.headers.length === 0 && continuesUrl(draft, written))
    draft.url.push(line.startsWith("HTTP/") ? "" : line);
  else if (HEADER.test(line)) draft.headers.push(cut(line, ":"));
  else if (takesBody(draft) && /^(?:[{[<]|[\w.:-]+=)/.test(line)) draft.body = [line];
  else return false;
  return true;
}

/** A long URL is broken before its separators, or in JetBrains' client after them. */
function continuesUrl({ url }: Draft, written: string): boolean {
  const isOpen = /[?&]$/.test(url.at(-1) ?? "");
  return /^\s*[?&]|^\s+(?:\/|HTTP\/)/.test(written) || (isOpen && /^\s+[^\s=]+=/.test(written));
}

function endOfHandler(lines: readonly string[], start: number): number {
  if (!lines[start]?.includes("{%")) return start;
  for (let at = start; at < lines.length; at++) {
    if (lines[at]?.includes("%}")) return at;
    if (lines[at + 1]?.startsWith("###")) return at;
  }
  return lines.length;
}

const withoutVersion = (line: string): string =>
  line.replace(/\sHTTP\/[\d.]+(?: \(.{0,30}\))?$/, "").trimEnd();

function callOf({ method, url, headers, body }: Draft, expand: (text: string) => string): Call {
  return {
    method,
    url: expand(url.map(withoutVersion).join("")),
    headers: headersOf(headers.map(([name, value = ""]) => [name, expand(value)])),
    body: body?.join("\n"),
    expand,
  };
}
