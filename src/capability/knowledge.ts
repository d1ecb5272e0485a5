import { BUILT_IN_GUIDES, type Guide } from "./known-guides.ts";

/** What is known beyond a statement. Immutable: look-ups are remembered per object. */
export interface Knowledge {
  readonly guides: readonly Guide[];
  /** Where a loaded OperationDefinition applies. The type `Resource` means every listed type. */
  operationPlaces(definitionUrl: string): { system: boolean; types: readonly string[] } | undefined;
  /** The ancestors of a loaded profile. It and they are `URL` or `URL|version`. */
  baseProfiles(canonical: string): readonly string[];
}

export const BUILT_IN: Knowledge = {
  guides: BUILT_IN_GUIDES,
  operationPlaces: () => undefined,
  baseProfiles: () => [],
};

/** A user's guide replaces a built-in one with its id. */
export function knowledgeWith(guides: readonly Guide[]): Knowledge {
  if (guides.length === 0) return BUILT_IN;
  const kept = BUILT_IN.guides.filter((guide) => !guides.some((own) => own.id === guide.id));
  return { ...BUILT_IN, guides: [...kept, ...guides] };
}
