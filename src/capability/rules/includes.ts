import type { Resource, Shape } from "../../statement/model.ts";
import {
  findParam,
  findResource,
  includeKey,
  includesOf,
  paramsOf,
} from "../declared/resources.ts";
import { escapeName } from "../escape.ts";
import type { Include, IncludePart } from "../expression.ts";
import { includePart } from "../parts.ts";
import { canonicalType, standardType } from "../resource-types.ts";
import {
  absent,
  andAlso,
  type Grounds,
  no,
  pathTo,
  placeName,
  type Ruling,
  some,
  typeAbsent,
  unknown,
  yes,
} from "./ruling.ts";
import { paramPath } from "./search.ts";

export function ruleOnInclude(shape: Shape, part: IncludePart): Ruling {
  if (part.resource === undefined) {
    return unknown(() => [
      "A statement declares includes for each type, and not for a search of the system.",
      "rest",
    ]);
  }
  const resource = findResource(shape, part.resource);
  if (!resource) return typeAbsent(shape, part.resource);
  const source = part.source === undefined ? undefined : findResource(shape, part.source);
  const direct = ruleOnResourceInclude(shape, resource, source, part);
  if (part.iterate && direct?.verdict !== "NO") {
    // A later round starts from an included resource, so that type's own list counts too.
    const forward = part.direction === "_include" && source;
    const step =
      direct ?? (forward ? ruleOnResourceInclude(shape, source, source, part) : undefined);
    if (step?.verdict === "YES" && !findParam(shape, resource, `${part.direction}:iterate`))
      return unknown(andAlso(step.grounds, "The statement does not say whether :iterate works."));
    if (step) return step;
  }
  return (
    direct ??
    absent(shape, () => {
      const listed = [...includesOf(resource, part.direction).values()].flat();
      const values = some(listed.map((include) => spell(part, include)));
      return [
        `${part.text} is not declared. For ${part.direction}, ${placeName(resource.type)} lists ${values}.`,
        listPath(resource, part),
      ];
    })
  );
}

/** Undefined when the resource says nothing about it. */
function ruleOnResourceInclude(
  shape: Shape,
  resource: Resource,
  source: Resource | undefined,
  part: IncludePart,
): Ruling | undefined {
  const forward = part.direction === "_include";
  const param = source && paramsOf(source).get(part.param);
  const allowed = forward ? param?.allowInclude : param?.allowRevinclude;
  const flag = (): Grounds => [
    `The parameter behind ${spell(part, part)} has allow-${part.direction.slice(1)} ${allowed}.`,
    `${paramPath(source, part.param)}.extension[capabilitystatement-search-parameter-use]`,
  ];
  if (allowed === false) return no(flag);

  const listed = includesOf(resource, part.direction);
  const from = part.source ?? (forward ? resource.type : undefined);
  const covering: Include[] = [
    part,
    { param: part.param },
    { source: from, param: "*" },
    { param: "*" },
  ];
  const target = part.target?.toLowerCase();
  for (const candidate of covering) {
    const matches = listed
      .get(includeKey(candidate))
      ?.filter((each) => !target || !each.target || each.target.toLowerCase() === target);
    if (!matches?.length) continue;
    const grounds = (): Grounds => {
      const values = matches.map((each) => spell(part, each)).sort();
      return [
        `${placeName(resource.type)} lists ${part.direction} ${some(values)}.`,
        ...values.map((value) => `${listPath(resource, part)}[${value}]`),
      ];
    };
    const isListed = includeKey(candidate) === includeKey(part) || candidate.param !== "*";
    return isListed ? yes(grounds) : ruleUnderWildcard(shape, resource, source, part, grounds);
  }
  return allowed && (!forward || source === resource) ? yes(flag) : undefined;
}

/** A wildcard stands for the references that the type has, and not for any text at all. */
function ruleUnderWildcard(
  shape: Shape,
  resource: Resource,
  source: Resource | undefined,
  part: IncludePart,
  listed: () => Grounds,
): Ruling {
  const forward = part.direction === "_include";
  const startsAt = forward ? part.source : part.target;
  if (!part.iterate && startsAt && findResource(shape, startsAt) !== resource) {
    const needed = `But a search of ${placeName(resource.type)} reaches ${spell(part, part)} only with :iterate.`;
    return no(andAlso(listed, needed));
  }
  if (part.source !== undefined && !source) {
    const doubt = `But ${placeName(part.source)} is no listed type, so that may not cover it.`;
    return unknown(andAlso(listed, doubt, "rest.resource"));
  }
  if (part.param === "*") return yes(listed);

  const name = `${escapeName(part.param)} on ${placeName(source?.type)}`;
  const param = source && paramsOf(source).get(part.param);
  if (!param) {
    const doubt = `But ${source ? name : escapeName(part.param)} is no listed search parameter, so that may not cover it.`;
    return unknown(andAlso(listed, doubt, `${pathTo(source)}.searchParam`));
  }
  const path = `${paramPath(source, param.name)}.type`;
  if (param.type === undefined)
    return unknown(andAlso(listed, `But nothing says that ${name} is a reference.`, path));
  if (param.type !== "reference")
    return no(
      andAlso(listed, `But ${name} is a ${escapeName(param.type)}, and no reference.`, path),
    );
  // Statements do not give a reference's targets, but a name such as `encounter` does.
  const named = standardType(param.name);
  const target =
    part.target ?? (forward || part.iterate ? undefined : canonicalType(resource.type));
  const isType = target !== undefined && (standardType(target) || findResource(shape, target));
  if (target !== undefined && (!isType || (named && named !== target))) {
    const doubt = `But ${name} is not likely to refer to ${placeName(target)}.`;
    return unknown(andAlso(listed, doubt, path));
  }
  return yes(andAlso(listed, `The parameter ${name} is a reference.`, path));
}

function listPath(resource: Resource, { direction }: IncludePart): string {
  return `${pathTo(resource)}.${direction === "_include" ? "searchInclude" : "searchRevInclude"}`;
}

function spell({ resource, direction }: IncludePart, { source, param, target }: Include): string {
  const text = includePart(resource, direction, { source, param, target })?.text ?? "";
  return text.slice(text.indexOf("=") + 1);
}
