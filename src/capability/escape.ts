import { namesOperation, SYSTEM } from "./known-operations.ts";

/** Most text is only this, and is spared the Unicode classes, which take milliseconds to compile. */
const PLAIN_WORD = /^[A-Za-z][\w-]*$/;
const PLAIN_NAME = /^[\w.:-]*$/;
const PLAIN_URL = /^[\w.:/-]*$/;

// A lone surrogate (Cs) has no percent-encoding, so it stays as it is.
const oddInWord = (): RegExp => /[^\p{L}\p{N}\p{Cs}_-]/gu;
const oddInName = (): RegExp => /[^\p{L}\p{N}\p{Cs}_.:*[\]-]/gu;
const oddInUrl = (): RegExp => /[^\p{L}\p{N}\p{Cs}_.:*[\]/+#?=&@~$,;()!'-]/gu;

export const METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE)$/i;

/** For the name of a search parameter or an operation. */
export const escapeName = (name: string): string =>
  PLAIN_NAME.test(name) ? name : name.replace(oddInName(), percentEncode);

/** For what follows a prefix: a URL, a version or a code. */
export const escapeUrl = (url: string): string =>
  PLAIN_URL.test(url) ? url : url.replace(oddInUrl(), percentEncode);

/** A custom type that would read as something else has its first character encoded too. */
export function escapeType(type: string): string {
  const escaped = PLAIN_WORD.test(type) ? type : type.replace(oddInWord(), percentEncode);
  return isEscapedType(escaped) && !namesOperation(escaped)
    ? escaped
    : escaped.replace(/^./u, percentEncode);
}

export function isEscapedType(text: string): boolean {
  return (
    (PLAIN_WORD.test(text) || /^[\p{L}\p{Cs}%][\p{L}\p{N}\p{Cs}%_-]*$/u.test(text)) &&
    text.toLowerCase() !== SYSTEM &&
    !METHOD.test(text)
  );
}

export function isEscapedName(text: string): boolean {
  return text !== "" && (PLAIN_NAME.test(text) || !oddInName().test(text.replaceAll("%", "")));
}

/** Decodes what it can: a stray `%` stands for itself. */
export function decode(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

function percentEncode(character: string): string {
  const code = character.charCodeAt(0);
  if (code > 0x7f) return encodeURIComponent(character);
  return `%${code.toString(16).toUpperCase().padStart(2, "0")}`;
}
