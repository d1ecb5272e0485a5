import { malformed, positionAt, quoted } from "./errors.ts";

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const STRING_PART = /[^"\\\x00-\x1f]+|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { offset, expected } = findFault(text);
    const cause = habitAt(text, offset) ?? `expected ${expected}, but ${describeAt(text, offset)}`;
    throw malformed("JSON", positionAt(text, offset), cause);
  }
}

/** What JavaScript allows and JSON does not. */
function habitAt(text: string, offset: number): string | undefined {
  const next = text.slice(offset, offset + 2);
  if (/^\/[/*]/.test(next)) return "JSON allows no comments";
  const followsComma = /^[}\]]/.test(next) && text.slice(0, offset).trimEnd().endsWith(",");
  return followsComma ? `JSON allows no comma before "${next[0]}"` : undefined;
}

function describeAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return "the document ends";
  const character = String.fromCodePoint(code);
  if (!/[\p{C}\s]/u.test(character)) return `found ${quoted(character)}`;
  return `found the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Scans text that `JSON.parse` refused, since its errors do not always say where. */
function findFault(text: string): { offset: number; expected: string } {
  const closers: string[] = [];
  let offset = 0;

  const match = (pattern: RegExp): boolean => {
    pattern.lastIndex = offset;
    const found = pattern.test(text);
    if (found) offset = pattern.lastIndex;
    return found;
  };
  const take = (character: string): boolean => {
    match(SPACE);
    const found = text[offset] === character;
    if (found) offset++;
    return found;
  };
  const finishString = (): boolean => {
    while (match(STRING_PART));
    return text[offset] === '"' && take('"');
  };
  const fault = (expected: string) => ({ offset, expected });

  for (;;) {
    if (closers.at(-1) === "}") {
      if (!take('"')) return fault("a name in double quotes");
      if (!finishString()) return fault("a closing quote");
      if (!take(":")) return fault('":"');
    }
    const opened = take("{") ? "}" : take("[") ? "]" : undefined;
    if (opened) {
      if (!take(opened)) {
        closers.push(opened);
        continue;
      }
    } else if (take('"')) {
      if (!finishString()) return fault("a closing quote");
    } else if (!match(LITERAL)) return fault("a value");

    while (take(closers.at(-1) ?? "")) closers.pop();
    if (closers.length === 0) return fault("the end of the document");
    if (!take(",")) return fault(`"," or "${closers.at(-1)}"`);
  }
}
