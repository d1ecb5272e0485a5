import { splitCanonical } from "../../capability/codes.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { groupBy } from "../../capability/memo.ts";
import { operationParts } from "../../capability/operations.ts";
import { canonicalType, standardType } from "../../capability/resource-types.ts";
import { distinctMarked, distinctOperations, distinctResources } from "../../statement/merge.ts";
import type { Marked, Operation, Rest, Statement } from "../../statement/model.ts";
import { mapInSteps, type Steps } from "../steps.ts";
import { R4_TYPES } from "./r4-codes.ts";

/**
 * Moves under its resource what earlier releases list apart from it: operations, and the profiles
 * whose id ends in their type. The profiles that find no place are given back.
 */
export function* arrange(
  statement: Statement,
  rest: Rest,
  knowledge: Knowledge,
): Steps<{ rest: Rest; unplacedProfiles: readonly Marked[] }> {
  const resources = distinctResources(
    yield* mapInSteps(rest.resources, (resource) => ({
      ...resource,
      type: canonicalType(resource.type),
    })),
  );
  const types = new Set(resources.map(({ type }) => type));
  const ifListed = (type: string | undefined) => (type && types.has(type) ? type : undefined);
  const side = { ...statement, server: rest };
  const homeOf = (operation: Operation): string | undefined => {
    const parts = operationParts(side, operation, undefined, knowledge);
    return parts.length === 1 ? ifListed(parts[0]?.resource) : undefined;
  };
  const operations = yield* groupInSteps(rest.operations, homeOf);
  const profiles = yield* groupInSteps(statement.profiles, ({ value }) =>
    ifListed(typeInId(value)),
  );
  return {
    rest: {
      ...rest,
      operations: operations.get(undefined) ?? [],
      resources: yield* mapInSteps(resources, (resource) => ({
        ...resource,
        operations: distinctOperations([
          ...resource.operations,
          ...(operations.get(resource.type) ?? []),
        ]),
        supportedProfiles: distinctMarked([
          ...resource.supportedProfiles,
          ...(profiles.get(resource.type) ?? []),
        ]),
      })),
    },
    unplacedProfiles: profiles.get(undefined) ?? [],
  };
}

function* groupInSteps<Item>(
  items: readonly Item[],
  typeOf: (item: Item) => string | undefined,
): Steps<Map<string | undefined, Item[]>> {
  const types = (yield* mapInSteps(items, typeOf)).values();
  return groupBy(items, () => types.next().value);
}

/** As in `us-core-patient` and `CareConnect-Patient-1`. */
function typeInId(canonical: string): string | undefined {
  const words = splitCanonical(canonical).url.replace(/-\d+$/, "").split(/[/_-]/);
  const type = standardType(words.at(-1) ?? "");
  return type && R4_TYPES.has(type) ? type : undefined;
}
