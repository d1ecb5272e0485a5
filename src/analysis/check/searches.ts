/** A parameter can be listed, and the search that a requirement wants it for still be refused. */

import { findResource } from "../../capability/declared/resources.ts";
import { ruleOnDocumentation } from "../../capability/rules/documented.ts";
import { ruleOnRequiredParams } from "../../capability/rules/required-params.ts";
import { firstFailing, type Ruling } from "../../capability/rules/ruling.ts";
import type { Shape } from "../../statement/model.ts";
import type { Demand } from "./stated.ts";

/** Undefined unless the server speaks against the search behind a demand. */
export function obstacleTo(shape: Shape, { anyOf: [part], details }: Demand): Ruling | undefined {
  const resource = part.resource === undefined ? undefined : findResource(shape, part.resource);
  if (!resource) return undefined;
  // A single parameter may be meant for use with others.
  if (part.kind === "SEARCH_PARAM")
    return ruleOnDocumentation(shape, resource, { names: [part.name] }, ["may not work"]);
  const names = part.kind === "SEARCH_COMBINATION" ? part.names : details?.params;
  if (!names) return undefined;
  // All of a client's parameters are the most that it can send, and not what it sends at once.
  const kinds = details?.params && (["choice", "required", "in every search"] as const);
  return firstFailing([
    ruleOnRequiredParams(resource, { names }),
    ruleOnDocumentation(shape, resource, { names }, kinds),
  ]);
}
