import type { Resource, Shape } from "../../statement/model.ts";
import {
  findParam,
  findResource,
  includeKey,
  includesOf,
  paramsOf,
} from "../declared/resources.ts";
import type { Include, IncludePart } from "../expression.ts";
import { includePart } from "../parts.ts";
import { absent, no, placeName, type Ruling, some, typeAbsent, unknown, yes } from "./ruling.ts";

export function ruleOnInclude(shape: Shape, part: IncludePart): Ruling {
  if (part.resource === undefined) {
    return unknown(
      () => "A statement declares includes for each type, and not for a search of the system.",
    );
  }
  const resource = findResource(shape, part.resource);
  if (!resource) return typeAbsent(shape, part.resource);
  const source = part.source === undefined ? undefined : findResource(shape, part.source);
  const direct = ruleOnResourceInclude(resource, source, part);
  if (part.iterate && direct?.verdict !== "NO") {
    // A later round starts from an included resource, so that type's own list counts too.
    const forward = part.direction === "_include" && source;
    const step = direct ?? (forward ? ruleOnResourceInclude(source, source, part) : undefined);
    if (step?.verdict === "YES" && !findParam(shape, resource, `${part.direction}:iterate`)) {
      return unknown(() => `${step.reason()} The statement does not say whether :iterate works.`);
    }
    if (step) return step;
  }
  return (
    direct ??
    absent(shape, () => {
      const listed = [...includesOf(resource, part.direction).values()].flat();
      const values = some(listed.map((include) => spell(part, include)));
      return `${part.text} is not declared. For ${part.direction}, ${placeName(resource.type)} lists ${values}.`;
    })
  );
}

/** Undefined when the resource says nothing about it. */
function ruleOnResourceInclude(
  resource: Resource,
  source: Resource | undefined,
  part: IncludePart,
): Ruling | undefined {
  const forward = part.direction === "_include";
  const param = source && paramsOf(source).get(part.param);
  const allowed = forward ? param?.allowInclude : param?.allowRevinclude;
  const flag = (): string =>
    `The parameter behind ${spell(part, part)} has allow-${part.direction.slice(1)} ${allowed}.`;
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
    if (matches?.length) {
      return yes(
        () =>
          `${placeName(resource.type)} lists ${part.direction} ${some(matches.map((each) => spell(part, each)))}.`,
      );
    }
  }
  return allowed && (!forward || source === resource) ? yes(flag) : undefined;
}

function spell({ resource, direction }: IncludePart, { source, param, target }: Include): string {
  const text = includePart(resource, direction, { source, param, target })?.text ?? "";
  return text.slice(text.indexOf("=") + 1);
}
