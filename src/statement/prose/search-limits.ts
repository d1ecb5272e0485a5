import type { Resource, Rest } from "../model.ts";
import { doubtsIn, type Limit, limitsIn } from "./limits.ts";
import { type Names, namesOf } from "./outline.ts";

/** With neither name, it is in the owner's own documentation. */
export type PlacedLimit = Limit & { readonly param?: string; readonly interaction?: string };

type Owner = Resource | Rest;

/** What the documentation of a resource, or of the server's side, says of its searches. */
export function searchLimitsOf(owner: Owner): PlacedLimit[] {
  let known: Names | undefined;
  const names = (): Names => (known ??= namesOf(owner.searchParams));
  const ofSearch = owner.interactions.filter(({ value }) => /^search/i.test(value));
  return [
    ...limitsIn(owner.documentation, names),
    ...ofSearch.flatMap(({ value: interaction, documentation }) =>
      limitsIn(documentation, names).map((limit) => ({ ...limit, interaction })),
    ),
    ...owner.searchParams.flatMap(({ name: param, documentation }) =>
      limitsIn(documentation, names, param).map((limit) => ({ ...limit, param })),
    ),
  ];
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
