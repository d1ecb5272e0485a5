import type { Resource, SearchParam, Shape } from "../../statement/model.ts";
import { firstParam, isFreeParam, isResultParam } from "../codes.ts";
import { combinationsOf, findParam, findResource, interactionsOf } from "../declared/resources.ts";
import { escapeName } from "../escape.ts";
import type { CombinationPart, SearchParamPart } from "../expression.ts";
import { didYouMean } from "../near.ts";
import { standardType } from "../resource-types.ts";
import {
  absent,
  firstFailing,
  no,
  pathTo,
  placeName,
  type Ruling,
  some,
  typeAbsent,
  unknown,
  yes,
} from "./ruling.ts";

export function ruleOnSearchParam(shape: Shape, part: SearchParamPart): Ruling {
  const resource = part.resource === undefined ? undefined : findResource(shape, part.resource);
  if (!resource && (part.resource !== undefined || !shape.server))
    return typeAbsent(shape, part.resource ?? "");
  const param =
    findParam(shape, resource, part.name) ?? findParam(shape, resource, firstParam(part.name));
  if (param?.allowStandalone === false) {
    return no(() => [
      `${part.text} cannot be used alone (allow-standalone is false): combine it with another parameter.`,
      `${listedPath(resource, param)}.extension[capabilitystatement-search-parameter-use]`,
    ]);
  }
  return ruleOnName(shape, resource, part.name);
}

export function ruleOnCombination(shape: Shape, part: CombinationPart): Ruling {
  const resource = part.resource === undefined ? undefined : findResource(shape, part.resource);
  if (!resource && part.resource !== undefined) return typeAbsent(shape, part.resource);
  const declared = resource ? combinationsOf(resource) : [];
  const path = (): string =>
    `${pathTo(resource)}.extension[capabilitystatement-search-parameter-combination]`;
  const fits = (names: readonly string[]): boolean =>
    declared.some(
      ({ required, allowed }) =>
        required.every((name) => names.includes(name)) && names.every((name) => allowed.has(name)),
    );
  const fitting = yes(() => [`${part.text} fits a declared combination.`, path()]);
  if (fits(part.names)) return fitting;

  const members = part.names.map((name) => ruleOnName(shape, resource, name));
  const failing = firstFailing(members);
  if (failing && !resource && shape.server && part.names.includes("_type")) {
    return unknown(() => [
      `Whether ${part.text} works depends on the types. Name them, as in _type=Encounter,Procedure.`,
      "rest.searchParam",
    ]);
  }
  if (failing) return failing;
  if (fits(part.names.map(firstParam))) return fitting;
  if (declared.length === 0) {
    return yes(() => [
      `Each parameter of ${part.text} is listed, and no combinations are declared, so this one is inferred.`,
      ...members.flatMap(({ grounds }) => grounds().slice(1)),
    ]);
  }
  return unknown(() => {
    const others = some(declared.map(({ required }) => required.map(escapeName).join("&")));
    return [
      `Each parameter of ${part.text} is listed, but the declared combinations are others: ${others}.`,
      path(),
    ];
  });
}

/** Whether a parameter, with its chain or modifier, is there at all: alone or with others. */
function ruleOnName(shape: Shape, resource: Resource | undefined, name: string): Ruling {
  const on = (each: string): string => `${escapeName(each)} on ${placeName(resource?.type)}`;
  const listed = findParam(shape, resource, name);
  if (listed) {
    return yes(() => [
      resource?.searchParams.includes(listed)
        ? `The search parameter ${on(name)} is listed.`
        : `The search parameter ${escapeName(name)} is listed for all types.`,
      listedPath(resource, listed),
    ]);
  }
  if (isFreeParam(name)) return yes(() => [`${name} needs no declaration.`, pathTo(resource)]);
  if (isResultParam(name) || (name === "_type" && !resource)) {
    return unknown(() => [
      `${on(name)} is not listed, but servers seldom list result parameters.`,
      `${pathTo(resource)}.searchParam`,
    ]);
  }
  if (name.startsWith("_has:")) return ruleOnReverseChain(shape, resource, name);

  const first = firstParam(name);
  const param = findParam(shape, resource, first);
  if (!param) return ruleOnUnlisted(shape, resource, first);
  const suffix = name.slice(first.length);
  const path = (): string => listedPath(resource, param);
  if (declaresSuffix(param, suffix)) return yes(() => [`${on(name)} is declared.`, path()]);
  if (suffix.startsWith(".") && VALUE_TYPES.includes(param.type)) {
    return no(() => [
      `${on(first)} is a ${param.type}, and only a reference can be chained.`,
      `${path()}.type`,
    ]);
  }
  return unknown(() => [
    `${on(first)} is listed, but the statement does not say whether ${escapeName(name)} works.`,
    path(),
  ]);
}

const VALUE_TYPES: readonly unknown[] = ["token", "string", "date", "number", "quantity"];

function ruleOnUnlisted(shape: Shape, resource: Resource | undefined, name: string): Ruling {
  const fact = (): string =>
    `The search parameter ${escapeName(name)} on ${placeName(resource?.type)} is not listed`;
  const path = (): string => `${pathTo(resource)}.searchParam`;
  const listed = (): SearchParam[] =>
    [resource, shape.server].flatMap((owner) => owner?.searchParams ?? []);
  if (name === "_id" && isSearchable(shape, resource))
    return unknown(() => [`${fact()}, but FHIR requires it of every server.`, path()]);
  if (name === "_query" && [resource, shape.server].some((owner) => owner?.operations.length)) {
    return unknown(() => [`${fact()}, but a named query is listed as an operation.`, path()]);
  }
  const misspelt = name === "_lastUpdated" && findParam(shape, resource, "_lastupdated");
  if (misspelt) {
    return unknown(() => [
      `${fact()}, but _lastupdated is, which may be a misspelling of it.`,
      listedPath(resource, misspelt),
    ]);
  }
  return absent(shape, () => {
    const names = listed().map((each) => each.name);
    return [`${fact()}.${didYouMean(name, names.sort(), escapeName)}`, path()];
  });
}

function isSearchable({ server }: Shape, resource: Resource | undefined): boolean {
  if (resource && interactionsOf(resource).has("search-type")) return true;
  return server !== undefined && interactionsOf(server).has("search-system");
}

/** `_has:Observation:patient:code` goes through Observation's `patient`, and then its `code`. */
function ruleOnReverseChain(shape: Shape, resource: Resource | undefined, name: string): Ruling {
  const [, type = "", reference = "", ...rest] = name.split(":");
  const source = findResource(shape, type);
  if (!source) return typeAbsent(shape, type);
  const last = rest.join(":");
  // A chain within a chain is not followed, so that a long name cannot exhaust the stack.
  const names = [reference, firstParam(last)].filter((each) => each && each !== "_has");
  const members = names.map((each) => ruleOnName(shape, source, each));
  const failing = firstFailing(members);
  if (failing?.verdict === "NO") return failing;
  const has = findParam(shape, resource, "_has");
  if (has && !failing && findParam(shape, source, last)) {
    return yes(() => [
      `_has is listed, and so are the parameters of ${escapeName(name)}.`,
      listedPath(resource, has),
      ...members.flatMap(({ grounds }) => grounds().slice(1)),
    ]);
  }
  return unknown(() => [
    `The statement does not say whether ${escapeName(name)} works.`,
    `${pathTo(resource)}.searchParam`,
  ]);
}

function declaresSuffix({ chains = [], modifiers = [] }: SearchParam, suffix: string): boolean {
  if (suffix.startsWith(":") && modifiers.includes(suffix.slice(1))) return true;
  const [, modifier, chain] = /^(?::([^.]*))?(?:\.(.*))?$/s.exec(suffix) ?? [];
  const namesType = modifier !== undefined && standardType(modifier) === modifier;
  if (chain === undefined) return namesType && modifiers.includes("type");
  if (modifier !== undefined && !namesType) return false;
  return chains.includes(chain) || (chains.includes("*") && !/[.:]/.test(chain));
}

export function paramPath(resource: Resource | undefined, name: string): string {
  return `${pathTo(resource)}.searchParam[${escapeName(name)}]`;
}

/** It may be the resource's own, or one for all types. */
function listedPath(resource: Resource | undefined, param: SearchParam): string {
  return paramPath(resource?.searchParams.includes(param) ? resource : undefined, param.name);
}
