import {
  type DefinitionIndex,
  indexDefinitions,
} from "../capability/definitions/definition-index.ts";
import { BUILT_IN } from "../capability/knowledge.ts";
import { loadDefinitionSources } from "../remote/packages/sources.ts";
import { download } from "./source.ts";
import { note } from "./terminal/output.ts";

/** The flags that say which definitions are loaded. */
export interface Defining {
  readonly definitions?: string[];
  readonly packageRegistry?: string;
}

export async function loadDefinitions({
  definitions = [],
  packageRegistry,
}: Defining): Promise<DefinitionIndex> {
  const loaded = await loadDefinitionSources(definitions, {
    remote: { download },
    packageRegistry,
  });
  for (const warning of loaded.warnings) note(warning);
  return indexDefinitions(loaded.definitions, BUILT_IN);
}
