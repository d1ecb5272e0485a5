import { DocumentError } from "../statement/errors.ts";

const VARIABLE = /\{\{([^{}]*)\}\}/g;

const MAX_NESTING = 10;
/** In characters, for the whole document. */
const MAX_EXPANSION = 32_000_000;
/** So that empty values are not free. */
const COST_OF_A_USE = 32;

export type LookUp = (name: string) => string | undefined;

/** Fills in `{{variables}}`. One that is unknown, empty or part of a cycle stays as it is. */
export function createExpander(): (text: string, lookUp: LookUp) => string {
  let left = MAX_EXPANSION;
  const expand = (text: string, lookUp: LookUp, open: readonly string[]): string =>
    text.replace(VARIABLE, (written: string, inside: string) => {
      // REST Client percent-encodes the value of `{{%name}}`.
      const name = inside.trim().replace(/^%/, "");
      const value = lookUp(name);
      left -= COST_OF_A_USE + (value?.length ?? 0);
      if (left < 0) {
        throw new DocumentError(
          "The document's variables expand to too much text. Check for variables that repeat one another, or split the document.",
        );
      }
      if (!value || open.includes(name) || open.length === MAX_NESTING) return written;
      const filled = expand(value, lookUp, [...open, name]);
      return inside.startsWith("%") ? filled.replaceAll("&", "%26") : filled;
    });
  return (text, lookUp) => expand(text, lookUp, []);
}

/** Keeps what is inside a variable, such as FHIRPath, from being read as part of the URL. */
export function maskVariables(text: string): string {
  return text.replace(VARIABLE, (written) => written.replace(/[\s/?&=#,]/g, "_"));
}

/** As in `{{id}}`, `{id}`, `${id}`, `<id>`, `[id]`, `:id` and `$ID`. */
export function isPlaceholder(text: string): boolean {
  return /^(?:[{<[:]|%7B|\$\{|\$[A-Z][A-Z\d_]*$)/.test(text);
}
