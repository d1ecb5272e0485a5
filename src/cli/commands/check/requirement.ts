import { existsSync } from "node:fs";
import { named } from "../../../analysis/lint/rule.ts";
import type { DefinitionIndex } from "../../../capability/definitions/definition-index.ts";
import { didYouMean } from "../../../capability/near.ts";
import { type Fetching, isUrl, readSource, type Source } from "../../source.ts";
import { UsageError } from "../../terminal/exit.ts";

/** A loaded definition comes before the network, so its canonical URL is never fetched. */
export async function readRequirement(
  reference: string,
  index: DefinitionIndex,
  fetching: Fetching,
): Promise<Source> {
  const found = index.requirementsCalled(reference);
  const [only, another] = found;
  if (another) {
    const urls = named(found.map(({ url }) => url));
    throw new UsageError(`"${reference}" names several definitions. Give one of ${urls}.`);
  }
  if (only) return { label: only.url, statement: only.statement };
  if (reference === "-" || isUrl(reference) || existsSync(reference))
    return readSource(reference, fetching);

  const names = [
    ...new Set(index.requirements.map(({ statement, url }) => statement.resourceId ?? url)),
  ];
  const remedy =
    names.length > 0
      ? didYouMean(reference, names) || ` Loaded: ${named(names)}.`
      : " Check the path, or load a guide with --definitions.";
  throw new UsageError(`--against: No file or loaded definition is named "${reference}".${remedy}`);
}
