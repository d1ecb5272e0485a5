import type { Resource, SearchParam, Shape } from "../../statement/model.ts";
import { isFreeParam, isResultParam } from "../codes.ts";
import { findSearchFeature } from "../declared/codes.ts";
import { combinationsOf, findParam, findResource } from "../declared/resources.ts";
import { escapeName } from "../escape.ts";
import type {
  CombinationPart,
  CompartmentPart,
  SearchFeaturePart,
  SearchParamPart,
} from "../expression.ts";
import { didYouMean } from "../near.ts";
import { standardType } from "../resource-types.ts";
import { absent, no, placeName, type Ruling, some, typeAbsent, unknown, yes } from "./ruling.ts";

export function ruleOnSearchParam(shape: Shape, part: SearchParamPart): Ruling {
  const resource = part.resource === undefined ? undefined : findResource(shape, part.resource);
  if (!resource && (part.resource !== undefined || !shape.server))
    return typeAbsent(shape, part.resource ?? "");
  const param =
    findParam(shape, resource, part.name) ?? findParam(shape, resource, firstParam(part.name));
  if (param?.allowStandalone === false) {
    return no(
      () =>
        `${part.text} cannot be used alone (allow-standalone is false): combine it with another parameter.`,
    );
  }
  return ruleOnName(shape, resource, part.name);
}

export function ruleOnCombination(shape: Shape, part: CombinationPart): Ruling {
  const resource = part.resource === undefined ? undefined : findResource(shape, part.resource);
  if (!resource && part.resource !== undefined) return typeAbsent(shape, part.resource);
  const declared = resource ? combinationsOf(resource) : [];
  const fits = (names: readonly string[]): boolean =>
    declared.some(
      ({ required, allowed }) =>
        required.every((name) => names.includes(name)) && names.every((name) => allowed.has(name)),
    );
  const fitting = yes(() => `${part.text} fits a declared combination.`);
  if (fits(part.names)) return fitting;

  const members = part.names.map((name) => ruleOnName(shape, resource, name));
  const failing =
    members.find(({ verdict }) => verdict === "NO") ??
    members.find(({ verdict }) => verdict === "UNKNOWN");
  if (failing) return failing;
  if (fits(part.names.map(firstParam))) return fitting;
  if (declared.length === 0) {
    return yes(
      () =>
        `Each parameter of ${part.text} is listed, and no combinations are declared, so this one is inferred.`,
    );
  }
  return unknown(() => {
    const others = some(declared.map(({ required }) => required.map(escapeName).join("&")));
    return `Each parameter of ${part.text} is listed, but the declared combinations are others: ${others}.`;
  });
}

export function ruleOnSearchFeature(
  shape: Shape,
  part: SearchFeaturePart | CompartmentPart,
): Ruling {
  if (part.feature === "compartment") return ruleOnCompartment(shape, part);
  const owner = findSearchFeature(shape, part.feature);
  if (owner) {
    return yes(
      () => `${part.text} is declared on ${placeName("type" in owner ? owner.type : undefined)}.`,
    );
  }
  return part.feature === "chained"
    ? unknown(() => "No chain is declared, but statements since STU3 have no place to declare one.")
    : absent(shape, () => `No resource declares ${part.text}.`);
}

function ruleOnCompartment(shape: Shape, { compartment }: CompartmentPart): Ruling {
  const type = compartment.toLowerCase();
  const declared = shape.server?.compartments.some(
    (url) =>
      url
        .toLowerCase()
        .replace(/\|.*|\.html$/s, "")
        .split(/[/#-]/)
        .at(-1) === type,
  );
  return declared
    ? yes(() => `The ${placeName(compartment)} compartment is declared.`)
    : unknown(
        () =>
          `The ${placeName(compartment)} compartment is not declared, but servers seldom declare theirs.`,
      );
}

/** Whether a parameter, with its chain or modifier, is there at all: alone or with others. */
function ruleOnName(shape: Shape, resource: Resource | undefined, name: string): Ruling {
  const on = (each: string): string => `${escapeName(each)} on ${placeName(resource?.type)}`;
  const listed = findParam(shape, resource, name);
  if (listed) {
    return yes(() =>
      resource?.searchParams.includes(listed)
        ? `The search parameter ${on(name)} is listed.`
        : `The search parameter ${escapeName(name)} is listed for all types.`,
    );
  }
  if (isFreeParam(name)) return yes(() => `${name} needs no declaration.`);
  if (isResultParam(name)) {
    return unknown(() => `${on(name)} is not listed, but servers seldom list result parameters.`);
  }
  if (name.startsWith("_has:")) return ruleOnReverseChain(shape, resource, name);

  const first = firstParam(name);
  const param = findParam(shape, resource, first);
  if (!param) {
    return absent(shape, () => {
      const names = [resource, shape.server]
        .flatMap((owner) => owner?.searchParams ?? [])
        .map((each) => each.name);
      return `The search parameter ${on(first)} is not listed.${didYouMean(first, names, escapeName)}`;
    });
  }
  return declaresSuffix(param, name.slice(first.length))
    ? yes(() => `${on(name)} is declared.`)
    : unknown(
        () =>
          `${on(first)} is listed, but the statement does not say whether ${escapeName(name)} works.`,
      );
}

/** `_has:Observation:patient:code` goes first through Observation's `patient`. */
function ruleOnReverseChain(shape: Shape, resource: Resource | undefined, name: string): Ruling {
  const [, type = "", reference = "", ...rest] = name.split(":");
  const source = findResource(shape, type);
  if (!source) return typeAbsent(shape, type);
  if (reference && !findParam(shape, source, reference))
    return ruleOnName(shape, source, reference);
  if (findParam(shape, resource, "_has") && findParam(shape, source, rest.join(":"))) {
    return yes(() => `_has is listed, and so are the parameters of ${escapeName(name)}.`);
  }
  return unknown(() => `The statement does not say whether ${escapeName(name)} works.`);
}

function declaresSuffix({ chains = [], modifiers = [] }: SearchParam, suffix: string): boolean {
  if (suffix.startsWith(":") && modifiers.includes(suffix.slice(1))) return true;
  const [, modifier, chain] = /^(?::([^.]*))?(?:\.(.*))?$/s.exec(suffix) ?? [];
  const namesType = modifier !== undefined && standardType(modifier) === modifier;
  if (chain === undefined) return namesType && modifiers.includes("type");
  if (modifier !== undefined && !namesType) return false;
  return chains.includes(chain) || (chains.includes("*") && !/[.:]/.test(chain));
}

function firstParam(name: string): string {
  return name.replace(/(?<=.)[.:].*/s, "");
}
