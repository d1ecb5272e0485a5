/**
 * Brings the many ways to word a rule down to a few. "It is a required field when the 'a' or 'b'
 * parameters are not given" becomes `§0 is required if §1 is not used`.
 */

/** Any one of these sets of parameters. */
export type Choice = readonly (readonly string[])[];

export interface Outline {
  /** Plain words, `|` between clauses, and `§` with an index for each list of parameters. */
  readonly text: string;
  readonly lists: readonly Choice[];
}

/** The parameters that prose may name, by their spelling in lower case. */
export type Names = ReadonlyMap<string, string>;

type Token = string | { readonly name: string; readonly isListed: boolean };

/** Applied in turn, before a sentence is cut into words. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(?:at least |any )?one of(?: the following| these)?(?: parameters)?:?/gi, "either"],
  [/\b(?:search|query) (?=param|field|criteri)|\bvalue for /gi, ""],
  [/(?:\*\*|<\w+>)(?!required|mandatory|note)([\w.-]+)(?:\*\*|<\/\w+>)/gi, "$1"],
  [/<\/?\w+\/?>/g, ";"],
  [/(?:, which| and) is (?=required|mandatory|ignored)| and (?=ignored)/gi, ", "],
  [/\brequired[:?] (?:no|false)\b/gi, "optional"],
  [/\b(is|are)n['’]t\b/gi, "$1 not"],
  [/\b(is|are) (?:absent|omitted|missing)\b/gi, "$1 not used"],
  [/\b(?:(?:if|when) neither|except (?:if|when))\b/gi, "unless"],
  [/, (?=(?:is|are|must|unless) )/gi, " "],
  [/\b(?:accompanied by|paired with)\b/gi, "used with"],
  [
    /\b(?:use only|only (?:valid|allowed|supported|available|works))(?= +(?:together )?(?:with|if|when|in c))/gi,
    "only be used",
  ],
  [
    /\b(?:mutually exclusive|incompatible|not (?:allowed|supported|valid))(?= +(?:together )?with)/gi,
    "cannot be used",
  ],
  [/\b(?:in )?(?:combination|conjunction)(?: of)?\b/gi, ""],
  [/\bno longer (?=supported)/gi, "not "],
  [/(?<=supported|implemented) (?:here|at this time|(?:by|in|on) this \w+)/gi, ""],
  [/\bhas no effect\b/gi, "is ignored"],
  [/\bname part\b/gi, "family or given"],
  [/\b(?:can't|can not|(?:must|may|shall|do) not|don't)\b/gi, "cannot"],
  [/\b(?:has|have|needs?) to\b/gi, "must"],
];

/** Each word, with those that mean the same. The first mean nothing, and the next end a clause. */
const WORDS = new Map(
  Object.entries({
    "": "the a an any both single always along together currently parameter parameters param params field fields criterion criteria",
    "|": "but ( ) [ ] : ; * -",
    is: "is are",
    or: "nor",
    if: "if when whenever",
    must: "must shall",
    can: "can may",
    with: "with alongside",
    search: "search searches query queries request requests",
    required: "required mandatory needed compulsory",
    requires: "requires require needs",
    used: "used set provided given sent included specified supplied present passed combined",
    include: "include provide specify supply contain have send use",
  }).flatMap(([word, spellings]) => spellings.split(" ").map((each) => [each, word] as const)),
);

const TOKEN = /['"`‘“]([-\w.:]+)['"`’”]|[-_$]?\w+(?:[-.:'’]\w+)*|[,()[\]:;*]|(?<= )-(?= )/g;

export function namesOf(params: readonly { readonly name: string }[]): Names {
  const names = ["_id", "patient", "subject", ...params.map(({ name }) => name).sort()];
  return new Map([["id", "_id"], ...names.map((name) => [name.toLowerCase(), name] as const)]);
}

/** `own` is the parameter that the sentence documents, which it may call "it" or "this". */
export function outlineOf(sentence: string, names: Names, own?: string): Outline {
  const tokens = tokensOf(sentence, names, own);
  const words: string[] = [];
  const lists: Choice[] = [];
  for (let at = 0; at < tokens.length; ) {
    const list = tokens.slice(at, endOfList(tokens, at));
    if (list.some((token) => typeof token !== "string" && token.isListed)) {
      words.push(`§${lists.push(choiceOf(list)) - 1}`);
      at += list.length;
      continue;
    }
    const token = tokens[at];
    at += typeof token === "string" ? 1 : list.length;
    const word = typeof token === "string" ? token.replace(",", "|") : "word";
    if (word !== "either" && (word !== "|" || (words.at(-1) ?? "|") !== "|")) words.push(word);
  }
  return { text: words.join(" ").replace(/ \|$/, ""), lists };
}

function tokensOf(sentence: string, names: Names, own: string | undefined): Token[] {
  const plain = PHRASES.reduce((text, [phrase, word]) => text.replace(phrase, word), sentence);
  const found = [...plain.matchAll(TOKEN)];
  return found.flatMap(([written, inQuotes], at): Token | [] => {
    const word = (inQuotes ?? written).toLowerCase();
    // In "the patient id is required", the parameter is the patient.
    const follows = /^(?:patient|subject)$/i.test(found[at - 1]?.[0] ?? "");
    if (follows && word !== own && /^(?:id|identifier|reference|context)$/.test(word)) return [];
    const isPronoun = word === "it" || word === "this";
    const name = isPronoun ? own : (names.get(word) ?? names.get(word.replace(/s$/, "")));
    // A parameter can be called `given`, `request` or `use`.
    const isNamed =
      inQuotes !== undefined ||
      !WORDS.has(word) ||
      /^(?:param|field)/i.test(found[at + 1]?.[0] ?? "") ||
      (word === "given" && !/^(?:not|is|are|be|if|when)$/i.test(found[at - 1]?.[0] ?? ""));
    if (name !== undefined && isNamed) return { name, isListed: true };
    if (inQuotes !== undefined || /^[-_]\w/.test(word))
      return { name: inQuotes ?? written, isListed: false };
    return (WORDS.get(word) ?? word) || [];
  });
}

/** Names with commas and conjunctions between them. It ends at `from` if none begins there. */
function endOfList(tokens: readonly Token[], from: number): number {
  let end = from;
  for (let at = from; at < tokens.length; at++) {
    const token = tokens[at];
    if (typeof token !== "string") {
      if (at === end && at > from) break;
      end = at + 1;
    } else if (token !== "either" && (end === from || ![",", "or", "and"].includes(token))) break;
  }
  return end;
}

/** A comma means what the next conjunction does: `a, b or c and d` is a, b, or both c and d. */
function choiceOf(list: readonly Token[]): Choice {
  const isChoice = list[0] === "either";
  // "One of a, b and c" is a choice all the same.
  const hasOnlyChoices = isChoice && !list.includes("or");
  const sets: string[][] = [[]];
  let joins = isChoice ? "or" : "and";
  for (const token of list.toReversed()) {
    if (token === "or" || token === "and") joins = token;
    if (typeof token === "string") continue;
    if ((joins === "or" || hasOnlyChoices) && sets[0]?.length) sets.unshift([]);
    sets[0]?.unshift(token.name);
  }
  return sets;
}
