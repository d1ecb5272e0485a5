import { quoted } from "../../statement/errors.ts";
import type { Expectation } from "../../statement/model.ts";

interface ProseDemand {
  readonly expectation: Expectation;
  /** The first sentence of that strength, quoted. */
  readonly quote: string;
}

/** Capitals first, since they make the better quote. German guides write MUSS and SOLL. */
const WORDS: readonly (readonly [Expectation, RegExp])[] = [
  ["SHALL", /\b(?:SHALL|MUST|REQUIRED|MUSS|MÜSSEN|DARF NICHT)\b/],
  // "Marked as must support" names a flag, and "When it should occur" describes a parameter.
  ["SHALL", /\b(?:shall|(?<!\bas )must|muss|müssen|(?:is|are) required)\b/i],
  ["SHOULD", /\b(?:SHOULD|SOLL(?:EN|TE|TEN)?)\b/],
  ["SHOULD", /\b(?:server|system|implementation|responder)s? should\b/i],
];

const MAX_QUOTE_LENGTH = 200;

/** Of several texts, the first of the strongest. Undefined where all only describe or allow. */
export function demandIn(texts: readonly (string | undefined)[]): ProseDemand | undefined {
  for (const [expectation, words] of WORDS) {
    const prose = texts.find((text) => text && words.test(text));
    if (prose) return { expectation, quote: quoteOf(sentenceAround(prose, prose.search(words))) };
  }
  return undefined;
}

export function makesDemands(prose: string | undefined): boolean {
  return prose !== undefined && WORDS.some(([, words]) => words.test(prose));
}

/** Without Markdown's emphasis and the targets of its links. */
export function quoteOf(prose: string): string {
  const plain = prose
    .slice(0, 1000)
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/\*\*|`|^[\s*-]+/g, "");
  return quoted(plain, MAX_QUOTE_LENGTH);
}

/** One that ends in a colon runs on into its list. A long one starts near the word at `at`. */
function sentenceAround(prose: string, at: number): string {
  const end = /(?<=[^\d\s][.!?])\s|(?<![:\s])\r?\n/;
  const before =
    prose
      .slice(Math.max(0, at - MAX_QUOTE_LENGTH), at)
      .split(end)
      .at(-1) ?? "";
  const [after = ""] = prose.slice(at, at + 1000).split(end);
  const lead = MAX_QUOTE_LENGTH / 2;
  return (before.length > lead ? before.slice(-lead).replace(/^\S*/, "…") : before) + after;
}
