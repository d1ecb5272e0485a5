import type { Resource, Rest } from "../model.ts";
import { doubtsIn, type Limit, limitIn, sentencesThatMayLimit } from "./limits.ts";
import { namesOf } from "./outline.ts";

/** With neither name, it is the owner's own documentation. */
interface Place {
  readonly param?: string;
  readonly interaction?: string;
}

export type PlacedLimit = Limit & Place;
type Sentence = Place & { readonly sentence: string };
type Owner = Resource | Rest;

/** Far more than any real resource has. Reading them takes up to 50 ms. */
const MAX_SENTENCES = 200;

/** What the documentation of a resource, or of the server's side, says of its searches. */
export function searchLimitsOf({
  documentation,
  interactions,
  searchParams,
}: Owner): PlacedLimit[] {
  const sentences = [
    ...sentencesAt({}, documentation),
    ...interactions
      .filter(({ value }) => /^search/i.test(value))
      .flatMap((each) => sentencesAt({ interaction: each.value }, each.documentation)),
    // Sorted, so that the same ones are read in a statement and in its shape.
    ...searchParams
      .flatMap((each) => sentencesAt({ param: each.name }, each.documentation))
      .sort(({ param: a = "" }, { param: b = "" }) => Number(a > b) - Number(a < b)),
  ];
  if (sentences.length === 0) return [];
  const names = namesOf(searchParams);
  return sentences.slice(0, MAX_SENTENCES).flatMap(({ sentence, ...place }) => {
    const limit = limitIn(sentence, names, place.param);
    return limit ? { ...limit, ...place } : [];
  });
}

function sentencesAt(place: Place, documentation: string | undefined): Sentence[] {
  return sentencesThatMayLimit(documentation).map((sentence) => ({ ...place, sentence }));
}

export interface LimitingDocumentation {
  readonly own?: string;
  ofParam(name: string): string | undefined;
  ofInteraction(code: string): string | undefined;
}

/** Each documentation with only the sentences that bear on a verdict, for a shape to keep. */
export function limitingDocumentationOf(owner: Owner): LimitingDocumentation {
  const kept = new Map<string, Set<string>>();
  const keep = (key: string, quote: string) =>
    kept.set(key, (kept.get(key) ?? new Set()).add(quote));
  for (const { param, interaction = "", quote } of searchLimitsOf(owner))
    keep(param === undefined ? `.${interaction}` : `?${param}`, quote);
  for (const { value, documentation } of owner.interactions)
    for (const quote of doubtsIn(documentation)) keep(`.${value}`, quote);
  const textOf = (key: string) =>
    kept.has(key) ? [...(kept.get(key) ?? [])].join("\n\n") : undefined;
  return {
    own: textOf("."),
    ofParam: (name) => textOf(`?${name}`),
    ofInteraction: (code) => textOf(`.${code}`),
  };
}
