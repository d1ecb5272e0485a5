/** Search parameters and operations are matched by name. This is what their definitions add. */

import { splitCanonical } from "../../capability/codes.ts";
import { findParam, findResource } from "../../capability/declared/resources.ts";
import { escapeName, escapeUrl } from "../../capability/escape.ts";
import type { OperationPart, Part, SearchParamPart } from "../../capability/expression.ts";
import { namesOperation } from "../../capability/known-operations.ts";
import { groupBy, memo } from "../../capability/memo.ts";
import { operationPart } from "../../capability/parts.ts";
import { pathTo } from "../../capability/rules/ruling.ts";
import { snippet } from "../../statement/errors.ts";
import type { Operation, Resource, Rest, Shape } from "../../statement/model.ts";
import type { NotJudged } from "./not-judged.ts";
import type { Demand } from "./stated.ts";

const urlOf = (canonical = ""): string => splitCanonical(canonical).url;

const operationsByDefinition = memo((owner: Resource | Rest) =>
  groupBy(owner.operations, ({ definition }) => urlOf(definition)),
);

/** Those of a server's operations that have a definition, at a place or under `rest`. */
function definedAs(shape: Shape, { resource }: OperationPart, definition: string): Operation[] {
  return [resource === undefined ? undefined : findResource(shape, resource), shape.server].flatMap(
    (owner) => (owner && operationsByDefinition(owner).get(urlOf(definition))) ?? [],
  );
}

/** A server may rename an operation. A standard name keeps its own meaning, whatever it cites. */
export function otherNamesOf(shape: Shape, { anyOf: [part], details }: Demand): Part[] {
  if (part.kind !== "OPERATION" || !details?.definition) return [];
  const [only, another] = definedAs(shape, part, details.definition);
  if (!only || another || namesOperation(only.name.toLowerCase())) return [];
  const renamed = operationPart(part.resource, only.name);
  return renamed.text === part.text ? [] : [renamed];
}

/** For a demand that is met by name: where the server's entry may be another thing. */
export function* beyondName(shape: Shape, demand: Demand): Iterable<NotJudged> {
  const { anyOf, details: { definition } = {}, resource, expectation } = demand;
  const [part] = anyOf;
  if (part.kind === "SEARCH_PARAM") yield* beyondParamName(shape, part, demand);
  if (part.kind === "OPERATION" && definition && definedAs(shape, part, definition).length === 0) {
    yield {
      path: `${pathTo(resource)}.operation[${escapeName(part.name)}].definition`,
      description: `The operation is matched by name. The server does not cite its definition, ${snippet(escapeUrl(urlOf(definition)), 200)}.`,
      resource,
      expectation,
    };
  }
}

function* beyondParamName(
  shape: Shape,
  { name }: SearchParamPart,
  { details: { type, definition } = {}, resource, expectation }: Demand,
): Iterable<NotJudged> {
  const owner = resource === undefined ? undefined : findResource(shape, resource);
  const listed = findParam(shape, owner, name);
  if (!listed) return;
  if (type && listed.type && type !== listed.type) {
    yield {
      path: `${pathTo(resource)}.searchParam[${escapeName(name)}].type`,
      description: `The parameter is matched by name. Its type is ${snippet(type)} in the requirement, and ${snippet(listed.type)} on the server.`,
      resource,
      expectation,
    };
  }
  // Guides give nearly every parameter a URL of their own, so one entry speaks for all.
  if (definition && urlOf(definition) !== urlOf(listed.definition)) {
    yield {
      path: `${resource === undefined ? "rest" : "rest.resource"}.searchParam.definition`,
      description:
        "Search parameters are matched by name. The server does not cite the requirement's definition of each.",
    };
  }
}
