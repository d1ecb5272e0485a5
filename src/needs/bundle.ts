import { isNode, nodeOf, nodesOf, textOf } from "../statement/tree.ts";
import { readXml } from "../statement/xml.ts";
import { type Call, headersOf } from "./call.ts";

export interface Batch {
  readonly type: "batch" | "transaction";
  readonly calls: readonly Call[];
}

const MAX_XML_DEPTH = 100;
/** A string, and what templates have outside one: variables and comments. */
const NOT_JSON = /"[^"\\]*(?:\\.[^"\\]*)*"?|\{\{[^{}]*\}\}|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const LAST_COMMA = /("[^"\\]*(?:\\.[^"\\]*)*"?)|,(?=\s*[\]}])/g;

/** The requests in a call's body. Undefined if that is no batch or transaction that can be read. */
export function batchOf(call: Call): Batch | undefined {
  const { body = "", expand = (text) => text, place, wasSent } = call;
  const bundle = parse(/^\s*\{\{/.test(body) ? expand(body) : body);
  if (!isNode(bundle)) return undefined;
  const field = (value: unknown): string => expand(textOf(value) ?? "");
  const type = field(bundle.type);
  if (type !== "batch" && type !== "transaction") return undefined;
  const calls = nodesOf(bundle.entry).map((entry): Call => {
    const request = nodeOf(entry.request);
    const url = field(request?.url);
    return {
      method: field(request?.method).toUpperCase(),
      url,
      headers: headersOf([["if-none-exist", field(request?.ifNoneExist)]]),
      answer: "fhir",
      skip: url ? undefined : "unknown",
      place,
      wasSent,
    };
  });
  return { type, calls };
}

function parse(text: string): unknown {
  if (text.trimStart().startsWith("<")) return attempt(() => readXml(text, MAX_XML_DEPTH));
  return attempt(() => JSON.parse(text)) ?? attempt(() => JSON.parse(asJson(text)));
}

function asJson(template: string): string {
  return template
    .replace(NOT_JSON, (found) => {
      if (found.startsWith("{")) return "null";
      return found.startsWith('"') ? found : "";
    })
    .replace(LAST_COMMA, "$1");
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}
