import { DocumentError } from "../statement/errors.ts";
import type { Skip } from "./tally.ts";

/** One HTTP request, whichever form it came in. */
export interface Call {
  /** In capitals. */
  readonly method: string;
  readonly url: string;
  /** Keyed by the name in lower case. */
  readonly headers?: ReadonlyMap<string, string>;
  readonly body?: string;
  /** Fills in the variables of a piece of the body. */
  readonly expand?: (text: string) => string;
  /** It was really sent, and is no template with blanks to fill in. */
  readonly wasSent?: boolean;
  /** What a recorded answer shows. `odd` is not FHIR, but a FHIR server or its gateway might send it. */
  readonly answer?: "fhir" | "odd" | "other";
  /** Set where the form itself knows that this is no need. */
  readonly skip?: Skip;
  /** Set in a list, where a mistake is an error and is not skipped. */
  readonly place?: Place;
}

/** A body that the document does not hold, as an `.http` file writes it. */
export const BODY_ELSEWHERE = "< file";

/** A line of a text, or an item of an array, counted from 1. */
export interface Place {
  readonly unit: "Line" | "Item";
  readonly number: number;
}

/** Says where, and never what: the line may hold a token or a patient's data. */
export function faultAt({ unit, number }: Place, problem: string): DocumentError {
  const position = unit === "Line" ? { line: number, column: 1 } : undefined;
  return new DocumentError(`${unit} ${number} ${problem}`, position);
}

/** A request, or an expression in its printed form. */
export type Entry = Call | string;

export type Pair = readonly [name: string, value: string | undefined];

export function headersOf(pairs: readonly Pair[]): Map<string, string> {
  return new Map(pairs.map(([name, value = ""]) => [name.trim().toLowerCase(), value.trim()]));
}

/** A query string, from pairs whose values may hold an `&` of their own. */
export function joinParams(pairs: readonly Pair[]): string {
  return pairs.map(([name, value = ""]) => `${name}=${value.replaceAll("&", "%26")}`).join("&");
}

/** The text before the first `separator`, and all that follows it. */
export function cut(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + separator.length)];
}
