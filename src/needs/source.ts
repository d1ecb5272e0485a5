/** From bytes to lines or a tree. The parsers' own errors quote the text, so none is passed on. */

import { decodeText } from "../statement/decode.ts";
import { treeOf, withoutCodeFence } from "../statement/document.ts";
import { DocumentError, malformed } from "../statement/errors.ts";
import { readJson } from "../statement/json.ts";
import { readYaml } from "../statement/yaml.ts";

export const MAX_DOCUMENT_BYTES: number = 256 * 1024 * 1024;
/** XML and YAML take far more time and memory than JSON, and no HAR file is either. */
const MAX_MARKUP_LENGTH = 32 * 1024 * 1024;
const MAX_LINES = 1_000_000;

export type Source = { readonly lines: readonly string[] } | { readonly tree: unknown };

/** Not `{{base}}/Patient` or `[base]/Patient`. */
const JSON_START = /^(?:\{\s*(?:["'}]|\/[/*]|$)|\[\s*(?:["{\]]|$))/;
const LEADING_COMMENTS = /^(?:\/\/.*\s+|\/\*[^*]*\*\/\s*)+/;
const XML_START = /^<(?:[?!]|[\w:]+(?:\s|>(?![/A-Z])))/;
const YAML_KEY = /^(?:resourceType|rest|services|log|item|collection)[ \t]*:(?:\s|$)/m;
const YAML_ARRAY = /^\[(?![\w -]{1,30}\][/?A-Z])/;
const HTML = /<(?:!doctype\s+html|html|head|body)[\s>]/i;

/** What a parser may say, and our words for it. */
const CAUSES = [
  ["JSON allows no comments", "JSON allows no comments"],
  ["JSON allows no comma", "JSON allows no comma after the last item"],
  ["the document ends", "the document is cut short"],
  ["Tabs are not allowed", "YAML allows no tabs in indentation"],
] as const;

export function sourceOf(input: string | Uint8Array | ArrayBuffer | object): Source {
  const data = bytesOf(input) ?? input;
  if (typeof data !== "string" && !(data instanceof Uint8Array)) return { tree: data };
  if (data.length > MAX_DOCUMENT_BYTES) {
    throw new DocumentError(
      `The document is larger than ${MAX_DOCUMENT_BYTES / 2 ** 20} MB. Record a shorter visit, or export only the requests to the FHIR server.`,
    );
  }
  const text = withoutCodeFence(decodeText(data));
  const start = text.trimStart().slice(0, 1000);
  if (JSON_START.test(start.replace(LEADING_COMMENTS, "")))
    return parsed("JSON", () => readJson(text));
  if (XML_START.test(start)) {
    if (!HTML.test(start)) return parsedMarkup("XML", text, () => treeOf(text));
    throw new DocumentError(
      "The document is an HTML page. Check whether its address needs a login, and save the raw file.",
    );
  }
  if (YAML_ARRAY.test(start)) {
    const limits = { maxDepth: 10, maxAliases: 0, maxTokens: MAX_LINES };
    return parsedMarkup("YAML", text, () => readYaml(`--- ${text}`, limits));
  }
  if (YAML_KEY.test(text)) return parsedMarkup("YAML", text, () => treeOf(text));
  const lines = text.split(/\r\n?|[\n\u2028\u2029]/, MAX_LINES + 1);
  if (lines.length <= MAX_LINES) return { lines };
  throw new DocumentError(`The document has more than ${MAX_LINES} lines. Give each request once.`);
}

function bytesOf(input: unknown): Uint8Array | undefined {
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (!ArrayBuffer.isView(input)) return undefined;
  return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
}

function parsedMarkup(format: string, text: string, read: () => unknown): Source {
  if (text.length <= MAX_MARKUP_LENGTH) return parsed(format, read);
  throw new DocumentError(
    `The document is ${format} of more than ${MAX_MARKUP_LENGTH / 2 ** 20} MB. Give it as JSON.`,
  );
}

function parsed(format: string, read: () => unknown): Source {
  try {
    return { tree: read() };
  } catch (error) {
    if (error instanceof DocumentError && error.line !== undefined) {
      const { line, column = 1, message } = error;
      const [, cause = "the syntax is wrong"] =
        CAUSES.find(([said]) => message.includes(said)) ?? [];
      throw malformed(format, { line, column }, cause);
    }
    throw new DocumentError(
      `The document looks like ${format}, but cannot be read as that. Check its syntax, or get a fresh copy.`,
    );
  }
}
