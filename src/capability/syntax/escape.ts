import { namesOperation, SYSTEM } from "../known-operations.ts";

// A lone surrogate (Cs) has no percent-encoding, so it stays as it is.
const ODD_IN_WORD = /[^\p{L}\p{N}\p{Cs}_-]/gu;
const ODD_IN_NAME = /[^\p{L}\p{N}\p{Cs}_.:*[\]-]/gu;
const ODD_IN_URL = /[^\p{L}\p{N}\p{Cs}_.:*[\]/+#?=&@~$,;()!'-]/gu;

export const METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE)$/i;

/** For the name of a search parameter or an operation. */
export const escapeName = (name: string): string => name.replace(ODD_IN_NAME, percentEncode);

/** For what follows a prefix: a URL, a version or a code. */
export const escapeUrl = (url: string): string => url.replace(ODD_IN_URL, percentEncode);

/** A custom type that would read as something else has its first character encoded too. */
export function escapeType(type: string): string {
  const escaped = type.replace(ODD_IN_WORD, percentEncode);
  return isEscapedType(escaped) && !namesOperation(escaped)
    ? escaped
    : escaped.replace(/^./u, percentEncode);
}

export function isEscapedType(text: string): boolean {
  return (
    /^[\p{L}\p{Cs}%][\p{L}\p{N}\p{Cs}%_-]*$/u.test(text) &&
    text.toLowerCase() !== SYSTEM &&
    !METHOD.test(text)
  );
}

export function isEscapedName(text: string): boolean {
  return text !== "" && text.replaceAll("%", "").search(ODD_IN_NAME) < 0;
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
