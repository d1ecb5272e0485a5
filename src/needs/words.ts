/** Which words may be repeated. Data can land where a name stands, so a name must look like one. */

import { standardType } from "../capability/resource-types.ts";

/** Ids and tokens have runs of digits, or digits here and there. Names have few. */
export const LIKE_AN_ID = /\d{4}|\d\D+\d+\D+\d/;

export const isExactType = (word: string): boolean => standardType(word) === word;

export const looksLikeType = (word: string): boolean => /^[A-Z][a-z][A-Za-z]{0,62}$/.test(word);

/** With any chain or modifier. Oracle Health's own parameters begin with a dash. */
export function isParamName(name: string): boolean {
  const isPiece = (piece: string): boolean =>
    isExactType(piece) || (/^[_-]{0,2}[a-z][\w-]{0,63}$/.test(piece) && !LIKE_AN_ID.test(piece));
  return name.length <= 200 && name.split(/[.:]/).every(isPiece);
}

/** `$name`, and not a shell's `$NAME`. */
export function isOperation(segment: string): boolean {
  return /^\$[A-Z]?[a-z][\w.-]{0,63}$/.test(segment) && !LIKE_AN_ID.test(segment);
}
