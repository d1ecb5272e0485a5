import { type Document, isScalar, Lexer, parseDocument, visit } from "yaml";
import { DocumentError, malformed, positionAt, quoted, snippet, tooDeep } from "./errors.ts";

/** A line's indentation and dashes, and its key with the space that follows. */
const LINE_START = /^[ \u00a0-]*(?:[\w"'$.]+:[ \u00a0]+)?/gm;
/** FHIR resources and registration files, whose readers take numbers as text. */
const SPELLING_MATTERS = ["resourceType", "service_registration", "multi_endpoint_registration"];

export function readYaml(source: string, maxDepth: number, maxAliases: number): unknown {
  // Text copied from a web page has no-break spaces, which YAML would take as part of a key.
  const text = source
    .replace(/\r\n?/g, "\n")
    .replace(LINE_START, (start) => start.replaceAll("\u00a0", " "));
  if (!/^[ \t]*(["']?[\w$.-]+["']? *:(\s|$)|- |---)/m.test(text)) throw plainText(text);
  refuseDeepBrackets(text, maxDepth);
  try {
    const tree = parseStrictly(text).toJS({ maxAliasCount: maxAliases });
    if (typeof tree !== "object" || tree === null) throw plainText(text);
    return tree;
  } catch (error) {
    if (error instanceof DocumentError) throw error;
    if (error instanceof RangeError) throw tooDeep(maxDepth);
    const cause = snippet(error instanceof Error ? error.message : "", 100);
    const raise = cause.startsWith("Excessive alias") ? ", or raise limits.yamlAliases" : "";
    throw new DocumentError(
      `The YAML cannot be expanded (${cause}). Write out its aliases${raise}.`,
    );
  }
}

function parseStrictly(text: string): Document {
  // The library's own check for repeated keys takes quadratic time.
  const options = { prettyErrors: false, uniqueKeys: false, merge: true } as const;
  const document = parseDocument(text, { ...options, logLevel: "error" });
  const [error] = document.errors;
  if (error?.code === "RESOURCE_EXHAUSTION") throw new RangeError(error.message);
  if (error) {
    const cause = error.code === "MULTIPLE_DOCS" ? "a second document begins" : error.message;
    throw malformed("YAML", positionAt(text, error.pos[0]), snippet(cause, 100));
  }
  const keepsSpelling = SPELLING_MATTERS.some((key) => document.has(key));
  visit(document, {
    Map(_, map) {
      const seen = new Set<unknown>();
      for (const key of map.items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) {
          const cause = `the key ${quoted(String(key.value))} is repeated`;
          throw malformed("YAML", positionAt(text, key.range?.[0] ?? 0), cause);
        }
        seen.add(key.value);
      }
    },
    Scalar(_, scalar) {
      // An unquoted version such as 4.0 or 1.10 must keep its digits, and a date its spelling.
      const isText = typeof scalar.value === "number" || scalar.value instanceof Date;
      if (keepsSpelling && isText) scalar.value = scalar.source;
    },
  });
  return document;
}

/** Refused before parsing, which needs far more memory for each level than the text does. */
function refuseDeepBrackets(text: string, maxDepth: number): void {
  let depth = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === "]" || token === "}") depth--;
    else if ((token === "[" || token === "{") && ++depth > maxDepth) throw tooDeep(maxDepth);
  }
}

function plainText(text: string): DocumentError {
  return new DocumentError(
    `The document is plain text that begins ${quoted(text)}. Give JSON, XML or YAML.`,
  );
}
