/** What a `documentation` in English says that a request must have, or must not. */

import { type Choice, type Names, outlineOf } from "./outline.ts";

type Meaning =
  /** A search needs these. Several such limits with a `choice` are one list of ways to search. */
  | { readonly kind: "required" | "in every search" | "choice"; readonly sets: Choice }
  /** A search with one of `when` needs one of `sets` too. */
  | { readonly kind: "needs"; readonly when: readonly string[]; readonly sets: Choice }
  /** One of `when` does not work with one of `names`; or with anything but `names`. */
  | {
      readonly kind: "excludes" | "ignores others";
      readonly when: readonly string[];
      readonly names: readonly string[];
    }
  | {
      readonly kind: "needs another" | "may not work" | "some values";
      readonly when: readonly string[];
    };

export type Limit = Meaning & { readonly quote: string };

/** The lists that a pattern found. The subject is the documented parameter unless one is named. */
type Found = Readonly<Record<"subject" | "other" | "when" | "any", Choice>>;

/** A clause that begins with "is" has its subject elsewhere: "Ranges (two dates) are ignored". */
const START = String.raw`(?:^|\| (?!is ))`;
const END = String.raw`(?: search)?(?= \||$)`;
const list = (name: keyof Found): string => String.raw`§(?<${name}>\d+)`;
const [NAMED, OTHER, WHEN] = [list("subject"), list("other"), list("when")];
const SUBJECT = `${START}(?:${NAMED} )?`;
/** After a name, "required" needs its "is": "the specialty required for a visit" is no rule. */
const IS_REQUIRED = `(?:is (?:also )?required|(?<!\\d )required)`;
const IS_NEEDED = `(?:${IS_REQUIRED}|must (?:also )?be used)`;
const IF_USED = `if (?:(?:using|searching (?:by|with)) (?=§))?(?:${WHEN}(?: is used[^|]*)?|used) \\|`;
const USING = "(?:using|searching (?:by|with|via))";

const required = (sets: Choice): Meaning => ({
  kind: sets.length > 1 ? "choice" : "required",
  sets,
});
const needs = (when: Choice, sets: Choice): Meaning =>
  when.length > 0 ? { kind: "needs", when: when.flat(), sets } : required(sets);
const excludes = (when: Choice, names: Choice): Meaning => ({
  kind: "excludes",
  when: when.flat(),
  names: names.flat().filter((name) => !when.flat().includes(name)),
});

/** The first that matches a sentence's outline gives its meaning. */
const PATTERNS: readonly (readonly [string, (found: Found) => Meaning])[] = [
  [
    `required to choose [^§]*${OTHER}`,
    ({ subject, other }) => ({
      kind: "choice",
      sets: [...subject, ...other.flat().map((n) => [n])],
    }),
  ],
  [
    `${SUBJECT}${IS_NEEDED} (?:if (?=§\\d+ is not used)|if no |unless (?:${USING} )?|without |in absence of )${OTHER}`,
    ({ subject, other }) => ({ kind: "choice", sets: [...subject, ...other] }),
  ],
  [
    `${SUBJECT}(?:${IS_NEEDED} if (?:${USING} |(?=§\\d+ is used))|${IS_REQUIRED} with )${OTHER}`,
    ({ subject, other }) => needs(other, subject),
  ],
  [`${IF_USED} ${OTHER} ${IS_NEEDED}${END}`, ({ when, other }) => needs(when, other)],
  [
    `${START}${OTHER} (?:is also required|must also be used)${END}`,
    ({ subject, other }) => needs(subject, other),
  ],
  [
    `${SUBJECT}(?:must (?:also )?be used with|requires(?: that)?) ${OTHER}(?: (?:to (?:also )?be|is(?: also)?) used(?: also)?)?${END}`,
    ({ subject, other }) => needs(subject, other),
  ],
  [
    `(?:(?:only be used|be used only) (?:with|if)|cannot be used (?:unless|without)) ${OTHER}`,
    ({ subject, other }) => needs(subject, other),
  ],
  [`${START}for ${OTHER} \\w+ only${END}`, ({ subject, other }) => needs(subject, other)],
  [
    `only be used (?:if|with) (?:another|other)|cannot be used (?:alone|on its own|by itself)`,
    ({ subject }) => ({ kind: "needs another", when: subject.flat() }),
  ],
  [
    `${SUBJECT}${IS_NEEDED} (?:in|for|on|with) (?:every|each|all)`,
    ({ subject }) => ({ kind: "in every search", sets: subject }),
  ],
  [
    `(?:${START}required \\||(?:search(?:ing)?|you|clients?) (?:must (?:also )?include|must be (?:by|scoped to)|requires)|only be searched (?:by|with)) ${OTHER}${END}`,
    ({ other }) => required(other),
  ],
  [
    `search (?:by|without) ${OTHER} (?:is required|(?:is |will )?(?:be )?(?:rejected|refused|fails?|not allowed))`,
    ({ other }) => required(other),
  ],
  [
    `${START}at least one ${IS_NEEDED}${END}|unfiltered search is not`,
    ({ any }) => ({ kind: "required", sets: any }),
  ],
  [
    `${SUBJECT}(?:${IS_NEEDED}(?:${END}| (?:in|for) search)|${IS_REQUIRED} (?:in|for|on|to|if|unless) )`,
    ({ subject }) => required(subject),
  ],
  [
    `cannot (?:be used|include|combine) with ${OTHER}`,
    ({ subject, other }) => excludes(subject, other),
  ],
  [
    `(?:${IF_USED} )?all others?(?: \\| except ${OTHER} \\|)? (?:is|will be) ignored`,
    ({ when, other }) => ({ kind: "ignores others", when: when.flat(), names: other.flat() }),
  ],
  [`${IF_USED} ${OTHER} (?:is|will be) ignored`, ({ when, other }) => excludes(when, other)],
  [
    `${SUBJECT}(?:is |will be )?ignored if (?:${USING} )?${OTHER}`,
    ({ subject, other }) => excludes(subject, other),
  ],
  [
    `${SUBJECT}(?:(?:is )?(?:not (?:yet )?(?:supported|implemented)|unsupported|ignored)(?: yet)?${END}|for \\$[^|]* only${END})|only be used (?:if|with)`,
    ({ subject }) => ({ kind: "may not work", when: subject.flat() }),
  ],
  [
    String.raw`\bonly\b.* supported|\bsupports? only\b|\bonly supports|^supports \|`,
    ({ subject }) => ({ kind: "some values", when: subject.flat() }),
  ],
];

/** Compiled on first use, since most commands read no prose. */
let compiled: (readonly [RegExp, (found: Found) => Meaning])[] | undefined;

/** Most documentation has none of these, and is spared the rest. */
const MAY_LIMIT =
  /requir|mandator|compulsor|need|must|shall|ha(?:s|ve) to|only|ignor|support|implemented|exclusive|incompatible|without|no effect|n[o']t (?:be|use|combine|allowed|valid)/i;
const BETWEEN_SENTENCES = /(?<=[.!])\s+|(?<=\?)\s+(?!No\b)|\n(?:[ \t\r]*(?:\n|[*-] )|(?=[A-Z]))/;
/** A list's item that is one word, such as a parameter's name. */
const WORD_IN_A_LIST = /\r?\n[ \t]*[*-] (?=\S+[ \t\r]*$)/gm;
const OF_WRITING = /\b(?:creat|updat|writ)(?:e|ing|ion)\b/i;
const MAX_LENGTH = 5000;
const MAX_SENTENCE_LENGTH = 500;

export function sentencesThatMayLimit(documentation: string | undefined): string[] {
  return sentencesOf(documentation, MAY_LIMIT);
}

/** `own` is the search parameter that is documented, if it is one. */
export function limitIn(quote: string, names: Names, own?: string): Limit | undefined {
  // What a resource must have to be written is no limit on a search.
  if (own === undefined && OF_WRITING.test(quote)) return undefined;
  const meaning = meaningOf(quote.slice(0, MAX_SENTENCE_LENGTH), names, own);
  if (!meaning) return undefined;
  const about = "when" in meaning ? meaning.when : meaning.sets;
  return about.length > 0 ? { ...meaning, quote } : undefined;
}

/** Of the whole: "XML is not supported" takes nothing back. */
const DOUBT =
  /^\W*(?:(?:it|this(?: \w+)?|the (?:interaction|operation)|v?read|create|update|patch|delete|search|\$[\w-]+) is )?(?:currently )?(?:(?:not|no longer) (?:yet |currently )?(?:supported|implemented)|unsupported)\b|\bonly (?:supported|available|allowed)\b|\b(?:supported|available|allowed) only\b/i;

/** The sentences that take back some or all of an interaction or an operation. */
export function doubtsIn(documentation: string | undefined): string[] {
  return sentencesOf(documentation, /support|implemented|only/i).filter((each) => DOUBT.test(each));
}

function sentencesOf(documentation: string | undefined, wanted: RegExp): string[] {
  if (documentation === undefined || !wanted.test(documentation)) return [];
  const sentences = documentation
    .slice(0, MAX_LENGTH)
    .replace(WORD_IN_A_LIST, ", ")
    .split(BETWEEN_SENTENCES);
  const distinct = new Set(sentences.map((each) => each.replace(/\s+/g, " ").trim()));
  return [...distinct].filter((each) => wanted.test(each));
}

function meaningOf(sentence: string, names: Names, own: string | undefined): Meaning | undefined {
  const { text, lists } = outlineOf(sentence, names, own);
  const itself = own === undefined ? [] : [[own]];
  compiled ??= PATTERNS.map(([pattern, mean]) => [new RegExp(pattern), mean] as const);
  for (const [pattern, mean] of compiled) {
    const match = pattern.exec(text);
    if (!match) continue;
    const found = (name: keyof Found): Choice | undefined => lists[Number(match.groups?.[name])];
    return mean({
      subject: found("subject") ?? itself,
      when: found("when") ?? itself,
      other: found("other") ?? [],
      get any() {
        return [...names.values()].flatMap((name) => (/^_(?!id$)/.test(name) ? [] : [[name]]));
      },
    });
  }
  return undefined;
}
