import { METHOD } from "../capability/escape.ts";
import type { Knowledge } from "../capability/knowledge.ts";
import { UNRESTRICTED } from "../capability/syntax/request.ts";
import { type Entry, faultAt, type Place } from "./call.ts";
import { CURL, curlAt } from "./curl.ts";
import { customRequestIn, expressionIn } from "./expression.ts";
import { NO_NEED } from "./requests.ts";
import { maskVariables } from "./variables.ts";

const NOTHING = /^(?:$|#|\/\/|```|---+$|\.\.\.$)/;
const BULLET = /^(?:[-*+•–]|\d{1,4}[.)])\s+(?:\[[ x]\]\s+)?/;
const QUOTED = /^["'`“‘](.*)["'`”’][,;]?$/;
/** A second need on the line would pass for part of a search value. */
const SEVERAL = /[\s,;](?:GET|HEAD|POST|PUT|PATCH|DELETE)\s|\s[A-Z][A-Za-z]+[?./][\w$]/;
/** With no method, a line is a URL only if it plainly is one. */
const URL_ALONE = /^(?:metadata$|_history$|(?:data|blob|about):|[^\s/?]*[/?])/;

const NO_GUIDE =
  "names a guide that is not known here. Check its id, such as guide:us-core. A guide of a service's configuration " +
  "is known only to that service, so give such a need under apps in that configuration, or through its API.";

/** One request or expression on each line. */
export function readList(
  lines: readonly string[],
  unit: Place["unit"],
  knowledge: Knowledge,
): Entry[] {
  const entries: Entry[] = [];
  for (let at = 0; at < lines.length; at++) {
    const place = { unit, number: at + 1 };
    const line = (lines[at] ?? "").replace(/[\u200b\ufeff]/g, "").trim();
    if (CURL.test(line)) {
      const { call, length } = curlAt(lines, place);
      entries.push({ ...call, place });
      at += length - 1;
    } else if (!NOTHING.test(line)) entries.push(entryOf(undecorated(line), place, knowledge));
  }
  return entries;
}

function undecorated(line: string): string {
  const text = line.replace(BULLET, "").replace(/\s#.*/s, "").trim();
  return (QUOTED.exec(text)?.[1] ?? text).trim();
}

function entryOf(line: string, place: Place, knowledge: Knowledge): Entry {
  const expression = expressionIn(line, knowledge) ?? customRequestIn(line);
  if (expression) return expression;
  if (/^guide:/i.test(line)) throw faultAt(place, NO_GUIDE);
  const request = maskVariables(
    line.startsWith(UNRESTRICTED) ? line.slice(UNRESTRICTED.length) : line,
  );
  const [, word = "", rest = ""] = /^([a-z]+)\s+(.*)$/is.exec(request) ?? [];
  const hasMethod = METHOD.test(word) || word === "OPTIONS";
  const url = (hasMethod ? rest : request).replace(/\sHTTP\/[\d.]+$/, "");
  // A mistyped prefix is no scheme.
  const isPrefixed = /^(?!data:|blob:|about:)[a-z-]+:(?!\/\/|\d)/i.test(url);
  if (isPrefixed || SEVERAL.test(url) || /[\r\n]/.test(url) || !(hasMethod || URL_ALONE.test(url)))
    throw faultAt(place, NO_NEED);
  return {
    method: hasMethod ? word.toUpperCase() : "GET",
    url: url.replace(/^system(?=[/?])/, ""),
    place,
  };
}
