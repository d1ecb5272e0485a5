import type { Operation, Shape } from "../../statement/model.ts";
import { splitCanonical } from "../codes.ts";
import { decode, escapeName, escapeUrl } from "../escape.ts";
import { groupBy, memo } from "../memo.ts";
import { pathTo } from "./ruling.ts";

const MAX_PATHS = 3;

/** The first few places where a statement has these URLs, in any version. */
export function pathsToUrls(shape: Shape, urls: readonly string[]): string[] {
  const places = placesOf(shape);
  const paths = urls.flatMap((url) => places.get(keyOf(url)) ?? []).map(({ path }) => path());
  return [...new Set(paths)].sort().slice(0, MAX_PATHS);
}

interface Place {
  readonly url: string;
  readonly path: () => string;
}

const placesOf = memo((shape: Shape) => groupBy(placesIn(shape), ({ url }) => keyOf(url)));

function* placesIn(shape: Shape): Iterable<Place> {
  const lists = {
    implementationGuide: shape.implementationGuides.map(({ value }) => value),
    instantiates: shape.instantiates.map(({ value }) => value),
    imports: shape.imports.map(({ value }) => value),
    profile: shape.profiles.map(({ value }) => value),
    "messaging.supportedMessage": shape.messages.map(({ definition }) => definition),
    document: shape.documents.map(({ profile }) => profile),
  };
  for (const [list, urls] of Object.entries(lists)) yield* urls.map((url) => inList(list, url));
  yield* definitionsIn("rest", shape.server?.operations ?? []);
  for (const resource of shape.server?.resources ?? []) {
    const at = pathTo(resource);
    if (resource.baseProfile)
      yield { url: resource.baseProfile.value, path: () => `${at}.profile` };
    yield* resource.supportedProfiles.map(({ value }) => inList(`${at}.supportedProfile`, value));
    yield* definitionsIn(at, resource.operations);
  }
}

function inList(list: string, url: string): Place {
  return { url, path: () => `${list}[${escapeUrl(keyOf(url))}]` };
}

function definitionsIn(at: string, operations: readonly Operation[]): Place[] {
  return operations.flatMap(({ name, definition: url }) =>
    url ? { url, path: () => `${at}.operation[${escapeName(name)}].definition` } : [],
  );
}

function keyOf(canonical: string): string {
  return decode(splitCanonical(canonical).url);
}
