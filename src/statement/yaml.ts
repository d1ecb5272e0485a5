import { Composer, type CST, type Document, isScalar, Lexer, Parser, visit } from "yaml";
import { DocumentError, malformed, positionAt, quoted, snippet, tooDeep } from "./errors.ts";

/** A line's indentation and dashes, and its key with the space that follows. */
const LINE_START = /^[ \u00a0-]*(?:[\w"'$.]+:[ \u00a0]+)?/gm;
/** FHIR resources and registration files, whose readers take numbers as text. */
const SPELLING_MATTERS = ["resourceType", "service_registration", "multi_endpoint_registration"];

/** The library recurses, and V8 aborts the process if a pattern is compiled as the stack runs out. */
const DEEPEST_SAFE_NESTING = 300;

export function readYaml(
  source: string,
  limits: { maxDepth: number; maxAliases: number; maxTokens: number },
): unknown {
  const { maxAliases, maxTokens } = limits;
  const maxDepth = Math.min(limits.maxDepth, DEEPEST_SAFE_NESTING);
  // Text copied from a web page has no-break spaces, which YAML would take as part of a key.
  const text = source
    .replace(/\r\n?/g, "\n")
    .replace(LINE_START, (start) => start.replaceAll("\u00a0", " "));
  if (!/^[ \t]*(["']?[\w$.-]+["']? *:(\s|$)|- |---)/m.test(text)) throw plainText(text);
  try {
    const document = parseStrictly(text, syntaxOf(text, maxDepth, maxTokens));
    const tree = document.toJS({ maxAliasCount: maxAliases });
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

function parseStrictly(text: string, syntax: Iterable<CST.Token>): Document {
  // The library's own check for repeated keys takes quadratic time.
  const options = { uniqueKeys: false, merge: true, logLevel: "error" } as const;
  const [document, second] = new Composer(options).compose(syntax, true, text.length);
  if (!document) throw plainText(text);
  const [error] = document.errors;
  if (error?.code === "RESOURCE_EXHAUSTION") throw new RangeError(error.message);
  if (error) throw malformed("YAML", positionAt(text, error.pos[0]), snippet(error.message, 100));
  if (second)
    throw malformed("YAML", positionAt(text, second.range[0]), "a second document begins");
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

/** Refuses as it goes, before the memory or the stack is spent. */
function* syntaxOf(text: string, maxDepth: number, maxTokens: number): Generator<CST.Token> {
  const parser = new Parser();
  let tokens = 0;
  for (const token of new Lexer().lex(text)) {
    yield* parser.next(token);
    // Beside the open collections, it holds the document and a scalar.
    if (parser.stack.length > maxDepth + 2) throw tooDeep(maxDepth);
    if (++tokens > maxTokens)
      throw new DocumentError("The document is too large to read as YAML. Give it as JSON.");
  }
  yield* parser.end();
}

function plainText(text: string): DocumentError {
  return new DocumentError(
    `The document is plain text that begins ${quoted(text)}. Give JSON, XML or YAML.`,
  );
}
