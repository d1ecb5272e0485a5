/** Tells shapes apart by the plainest things in which they differ. It reads lists, and judges nothing. */
import { groupBy } from "../../capability/memo.ts";
import { createPause } from "../../domain/pause.ts";
import { snippet } from "../../statement/errors.ts";
import type { Marked, Resource, Rest, Shape } from "../../statement/model.ts";

interface Sibling {
  readonly id: string;
  readonly shape: Shape;
}

/** What a person would notice first comes first. */
const FEATURES: readonly ((shape: Shape) => string[])[] = [
  ({ server }) => server?.resources.map(({ type }) => type) ?? [],
  ({ fhirVersion }) => (fhirVersion ? [`FHIR ${fhirVersion}`] : []),
  ({ smart }) => (smart ? ["SMART"] : []),
  inEach((owner, type) =>
    owner.interactions.map(({ value }) => (type ? `${type}.${value}` : value)),
  ),
  inEach((owner, type) =>
    owner.operations.map(({ name }) => (type ? `${type}/$${name}` : `$${name}`)),
  ),
  inEach((owner, type) => owner.searchParams.map(({ name }) => `${type}?${name}`)),
  ({ smart }) => smart?.capabilities?.map((each) => `smart:${each}`) ?? [],
  ({ formats }) => formats.map(({ value }) => value),
  (shape) => tailsOf("guide", [...shape.instantiates, ...shape.implementationGuides]),
  inResources(({ type, flags }) => flags.map(({ value }) => `${type}.${value}`)),
  ({ profiles }) => tailsOf("profile", profiles),
  inResources(({ supportedProfiles }) => tailsOf("profile", supportedProfiles)),
  inResources(({ searchIncludes }) => searchIncludes.map(({ value }) => `_include=${value}`)),
  inEach((owner, type) =>
    owner.searchParams.map((each) => `${type}?${each.name} as ${each.type ?? "untyped"}`),
  ),
];

const ID_LENGTH = 6;
const LONGEST_FEATURE = 40;

const known = new WeakMap<Shape, { from: string; hint: string }>();

/** By id. The first of `siblings` is called `label`, and the others by how they differ from it. */
export async function namesOf(
  label: string,
  siblings: readonly Sibling[],
): Promise<Map<string, string>> {
  const [first, ...others] = siblings;
  if (!first) return new Map();
  const pause = createPause();
  const usual: Set<string>[] = [];
  const named = [{ id: first.id, name: label }];
  for (const { id, shape } of others) {
    const before = known.get(shape);
    const hint = before?.from === first.id ? before.hint : hintOf(shape, first.shape, usual);
    known.set(shape, { from: first.id, hint });
    named.push({ id, name: hint ? `${label} ${hint}` : label });
    await pause();
  }
  const byName = groupBy(named, ({ name }) => name);
  return new Map(
    named.map(({ id, name }) => {
      const isClear = id === first.id || byName.get(name)?.length === 1;
      return [id, isClear ? name : `${name} #${id.slice(0, ID_LENGTH)}`];
    }),
  );
}

/** `usual` keeps the features of `baseline`, as far as they have been needed. */
function hintOf(shape: Shape, baseline: Shape, usual: Set<string>[]): string {
  for (const [at, featuresOf] of FEATURES.entries()) {
    usual[at] ??= new Set(featuresOf(baseline));
    const [before, after] = [usual[at], new Set(featuresOf(shape))];
    const added = [...after].filter((each) => !before.has(each));
    const removed = [...before].filter((each) => !after.has(each));
    if (removed.length > added.length) return `without ${listed(removed)}`;
    if (added.length > 0) return `with ${listed(added)}`;
  }
  return "";
}

function listed([first = "", ...more]: readonly string[]): string {
  const shown = snippet(first, LONGEST_FEATURE);
  return more.length > 0 ? `${shown} and ${more.length} more` : shown;
}

/** `type` is empty for the server as a whole. */
function inEach(
  read: (owner: Rest | Resource, type: string) => string[],
): (shape: Shape) => string[] {
  const ofResources = inResources((resource) => read(resource, resource.type));
  return (shape) => (shape.server ? [...read(shape.server, ""), ...ofResources(shape)] : []);
}

function inResources(read: (resource: Resource) => string[]): (shape: Shape) => string[] {
  return ({ server }) => server?.resources.flatMap(read) ?? [];
}

function tailsOf(kind: string, urls: readonly Marked[]): string[] {
  return urls.map(({ value }) => `${kind} ${value.slice(value.lastIndexOf("/") + 1)}`);
}
