/** What can stand against a request although each of its parts is declared. */

import type { Resource, Shape } from "../../statement/model.ts";
import { doubtsIn } from "../../statement/prose/limits.ts";
import { interactionCode } from "../codes.ts";
import { findResource, interactionsOf } from "../declared/resources.ts";
import { escapeName } from "../escape.ts";
import type { RequestPart } from "../expression.ts";
import type { Knowledge } from "../knowledge.ts";
import { isOutsideR4Compartment } from "../known-compartments.ts";
import { standardLevelOf, takesOnlyPost } from "../known-operations.ts";
import { placementsOf } from "../operations.ts";
import { quoting, ruleOnDocumentation } from "./documented.ts";
import { ruleOnRequiredParams } from "./required-params.ts";
import { flagOf, pathsOf } from "./rest.ts";
import { andAlso, firstFailing, pathTo, placeName, type Ruling, unknown, yes } from "./ruling.ts";

/** With no reason, since the request's other parts say what is declared. */
const UNRESTRICTED = yes(() => [""]);

const IN_BODY = "Write the parameters of the body into the URL, to have them judged.";

export function ruleOnRequest(shape: Shape, part: RequestPart, knowledge: Knowledge): Ruling {
  const resource = part.resource === undefined ? undefined : findResource(shape, part.resource);
  const documented = part.search && ruleOnDocumentation(shape, resource, part.search);
  const required = resource && part.search && ruleOnRequiredParams(resource, part.search);
  const isInBody = part.method === "POST" && part.search?.names.length === 0;
  return (
    firstFailing([
      required && isInBody ? unknown(andAlso(required.grounds, IN_BODY)) : required,
      documented,
      ruleOnForm(part, pathTo(resource)),
      ruleOnCompartment(shape, part),
      resource && ruleOnFlags(resource, part),
      ruleOnDoubts(shape, resource, part),
      ruleOnInvocation(shape, part, knowledge),
    ]) ??
    documented ??
    UNRESTRICTED
  );
}

/** What no statement has a way to declare. */
function ruleOnForm(
  { method, path, names, search, resource }: RequestPart,
  at: string,
): Ruling | undefined {
  const doubt = (reason: string): Ruling => unknown(() => [reason, at]);
  if (method === "HEAD")
    return doubt("FHIR lets a server refuse HEAD, and a statement cannot say whether it does.");
  if (method === "GET" && path.endsWith("_search"))
    return doubt("Only POST is sure to work on _search. With GET, leave _search out.");
  const unread = search?.names.find(
    (name) => name === "_query" || name === "_filter" || (name === "_type" && !resource),
  );
  if (unread) return doubt(`What ${unread} needs depends on its value, which is not read.`);
  if (!search && names.some((name) => /^_(?:rev)?include/.test(name)))
    return doubt("FHIR defines _include and _revinclude only for a search.");
  return undefined;
}

function ruleOnCompartment(shape: Shape, { search, resource }: RequestPart): Ruling | undefined {
  const compartment = search?.compartment;
  if (shape.release !== "R4" || !compartment || !resource) return undefined;
  if (!isOutsideR4Compartment(compartment, resource)) return undefined;
  return unknown(() => [
    `R4 does not put ${placeName(resource)} in the ${placeName(compartment)} compartment, though a server may.`,
    "rest.compartment",
  ]);
}

/** Where one element of a resource contradicts another. */
function ruleOnFlags(resource: Resource, { interaction = "" }: RequestPart): Ruling | undefined {
  const listed = interactionsOf(resource);
  if (!listed.has(interaction)) return undefined;
  const [name, at] = [placeName(resource.type), pathTo(resource)];
  const { of, element } = flagOf(interaction) ?? {};
  if (of && !listed.has(of)) {
    return unknown(() => [
      `The statement declares ${interaction} on ${name}, but not ${of} itself.`,
      `${at}.${element}`,
      `${at}.interaction`,
    ]);
  }
  if (interaction !== "vread") return undefined;
  if (resource.versioning === "no-version")
    return unknown(() => [`${name} has vread, but keeps no versions.`, `${at}.versioning`]);
  if (!resource.readsOnlyCurrentVersion) return undefined;
  return unknown(() => [
    `${name} has readHistory false, so vread gives only the current version.`,
    `${at}.readHistory`,
  ]);
}

function ruleOnDoubts(
  shape: Shape,
  resource: Resource | undefined,
  part: RequestPart,
): Ruling | undefined {
  const [owner, level] =
    part.resource === undefined
      ? ([shape.server, "system"] as const)
      : ([resource, "type"] as const);
  const code = flagOf(part.interaction ?? "")?.of ?? part.interaction;
  const [quote] = (owner?.interactions ?? [])
    .filter(({ value }) => code && interactionCode(value, level) === code)
    .flatMap(({ documentation }) => doubtsIn(documentation));
  if (quote === undefined) return undefined;
  const path = `${pathTo(resource)}.interaction[${code}].documentation`;
  return unknown(() => quoting(`limits ${code}`, [{ path, quote }]));
}

/** A server's own definition of an operation may allow more than the standard one. */
function ruleOnInvocation(
  shape: Shape,
  { method, path, operation, resource }: RequestPart,
  knowledge: Knowledge,
): Ruling | undefined {
  if (operation === undefined) return undefined;
  const placements = placementsOf(shape, knowledge).get(operation.toLowerCase());
  if (!placements) return undefined;
  const here = placements.filter((each) => each.resource === resource);
  const quotes = here.flatMap((each) =>
    doubtsIn(each.documentation).map((quote) => ({
      path: `${pathsOf([each])}.documentation`,
      quote,
    })),
  );
  if (quotes.length > 0) return unknown(() => quoting(`limits $${escapeName(operation)}`, quotes));
  const doubt = (reason: string): Ruling => unknown(() => [reason, ...pathsOf(here)]);
  if (!["GET", "HEAD", "POST"].includes(method))
    return doubt("FHIR calls an operation only with GET or POST.");
  if (method !== "POST" && takesOnlyPost(operation))
    return doubt(`The standard $${operation} can be called only with POST.`);
  const level = standardLevelOf(resource, operation);
  if (!level || level === (path.includes("{id}") ? "instance" : "type")) return undefined;
  const id = level === "instance" ? "/{id}" : "";
  return doubt(`The standard $${operation} is called as ${resource}${id}/$${operation}.`);
}
