import { namesOperation } from "../capability/known-operations.ts";
import { type Call, cut, faultAt, headersOf, joinParams, type Pair, type Place } from "./call.ts";

export const CURL = /^(?:\$ )?curl(?:\.exe)?\s/;

const PIECE = /\s+|\$?'([^']*)'?|"([^"]*(?:(?<=\\)"[^"]*){0,10000})"?|\\(.)|[^\s'"\\]+/gs;
const DATA = /^(?:-d|--data(?:-raw|-binary|-ascii|-urlencode)?|--json)$/;
/** The other options that take a value which could pass for a URL. */
const TAKES_VALUE =
  /^(?:-[AbcDeEFKmoTuUwx]|--(?:cacert|cert|cookie(?:-jar)?|form|key|oauth2-bearer|output|proxy|referer|user(?:-agent)?|write-out))$/;

/** The command that begins at a line, and how many lines it takes. */
export function curlAt(lines: readonly string[], place: Place): { call: Call; length: number } {
  const start = place.number - 1;
  const taken: string[] = [];
  let quote = "";
  for (let at = start; at < lines.length; at++) {
    const line = lines[at] ?? "";
    for (const [mark] of line.matchAll(/\\["']|["']/g)) {
      if (!quote && mark.length === 1) quote = mark;
      else if (mark === quote || (quote === "'" && mark === "\\'")) quote = "";
    }
    const trimmed = line.trimEnd();
    const goesOn = /[\\^`]$/.test(trimmed);
    taken.push(goesOn ? trimmed.slice(0, -1) : line);
    if (!goesOn && !quote) return { call: callOf(wordsOf(taken.join("\n"))), length: taken.length };
  }
  throw faultAt(
    place,
    "begins a curl command that does not end. Close its quotes, and take away a last backslash.",
  );
}

function wordsOf(command: string): string[] {
  const words = [""];
  for (const [piece, single, double, escaped] of command.matchAll(PIECE)) {
    if (/^\s/.test(piece)) words.push("");
    else words.push(words.pop() + (single ?? escaped ?? withShellVariables(double ?? piece)));
  }
  return words.filter(Boolean);
}

/** Outside single quotes `$id` is a variable, though people forget that for `$everything`. */
function withShellVariables(text: string): string {
  return text.replace(/\\([$"])|\$\{(\w+)\}|\$([\w-]+)/g, (found, escaped, braced, bare) => {
    if (bare && (namesOperation(bare) || bare.includes("-"))) return found;
    return escaped ?? `{{${braced ?? bare}}}`;
  });
}

function callOf(words: readonly string[]): Call {
  const headers: Pair[] = [];
  const data: string[] = [];
  let method: string | undefined;
  let url: string | undefined;
  let isGet = false;
  for (let at = 0; at < words.length && !/^(?:[|>;]|&&)/.test(words[at] ?? ""); at++) {
    const word = words[at] ?? "";
    // As in `-XPOST` and `-sX POST`.
    const [, letter, attached] = /^-[fgiksLSv]*([XHd])(.*)$/s.exec(word) ?? [];
    const option = letter ? `-${letter}` : word;
    const value = (): string => attached || (words[++at] ?? "");
    if (option === "-X" || option === "--request") method = value().toUpperCase();
    else if (option === "-H" || option === "--header") headers.push(cut(value(), ":"));
    else if (option === "--data-urlencode") data.push(joinParams([cut(value(), "=")]));
    else if (DATA.test(option)) data.push(value());
    else if (option === "--head" || /^-[sSkL]*I[sSkL]*$/.test(option)) method = "HEAD";
    else if (option === "--get" || /^-[sSkL]*G[sSkL]*$/.test(option)) isGet = true;
    else if (TAKES_VALUE.test(option)) at++;
    else if (/^(?!-).*?(?:\/|\{\{)/.test(word)) url ??= word;
  }
  if (url === undefined) return { method: "GET", url: "", skip: "unknown" };
  const body = data.join("&");
  return {
    method: method ?? (body && !isGet ? "POST" : "GET"),
    url: isGet ? `${url}${url.includes("?") ? "&" : "?"}${body}` : url,
    headers: headersOf(headers),
    body: isGet ? undefined : body,
  };
}
