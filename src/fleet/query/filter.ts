import type { Verdict } from "../../capability/answer.ts";
import { memo } from "../../capability/memo.ts";
import { OPPOSITE } from "../../capability/rules/ruling.ts";
import { normalizeBaseUrl, UrlError } from "../../domain/base-url.ts";
import type { FilterableServer } from "../../domain/event.ts";
import type { HealthStatus } from "../../domain/health.ts";
import type { Registration } from "../../domain/registration.ts";
import { hostIn } from "../state/host.ts";
import { fold } from "../state/order.ts";
import type { GroupTest } from "../state/verdicts.ts";
import { conformanceTest, type GivenTerms, type QueryParts } from "./conformance.ts";

type Given<Fields> = { readonly [Field in keyof Fields]?: Fields[Field] | null };

export type ServerFilter = Given<{
  ids: readonly string[];
  name: string;
  identifier: string;
  organization: string;
  search: string;
  supports: readonly string[];
  supportsAny: readonly string[];
  lacks: readonly string[];
  conformsTo: GivenTerms & { readonly requirement: string };
  shapes: readonly string[];
  hosts: readonly string[];
  software: string;
  vendor: string;
  health: readonly HealthStatus[];
  tags: readonly string[];
  specialties: readonly string[];
  performanceTier: readonly string[];
  location: readonly string[];
  availabilityZone: readonly string[];
  certification: string;
  securityLevel: string;
  dataClassification: string;
  minUptimePercent: number;
  maxResponseMs: number;
}>;

export type ServerTest = (server: FilterableServer) => boolean;

/** The part of a filter that is the same for a whole group: all of these must be YES. */
export function groupTestsOf(parts: QueryParts, filter: ServerFilter): GroupTest[] {
  const { verdicts } = parts.view;
  const { conformsTo } = filter;
  const supports = (expression: string): GroupTest => verdicts.testFor(verdicts.parse(expression));
  const not =
    (inner: GroupTest): GroupTest =>
    (group) =>
      OPPOSITE[inner(group)];
  const tests = [
    ...(filter.supports ?? []).map(supports),
    ...(filter.lacks ?? []).map(supports).map(not),
  ];
  if (filter.supportsAny?.length) tests.push(not(allOf(filter.supportsAny.map(supports).map(not))));
  if (conformsTo) {
    const against = parts.definitions.requirement(conformsTo.requirement);
    tests.push(conformanceTest(parts, against, conformsTo));
  }
  return tests;
}

export function allOf(tests: readonly GroupTest[]): GroupTest {
  return (group) => {
    let combined: Verdict = "YES";
    for (const test of tests) {
      const verdict = test(group);
      if (verdict === "NO") return verdict;
      if (verdict === "UNKNOWN") combined = verdict;
    }
    return combined;
  };
}

/** The part of a filter that looks at each server; undefined if there is none. */
export function serverTestOf(filter: ServerFilter): ServerTest | undefined {
  const tests: ServerTest[] = [];
  const { ids, identifier, search, software, health, minUptimePercent, maxResponseMs } = filter;

  function oneOf(
    wanted: string | readonly string[] | null | undefined,
    valuesOf: (server: FilterableServer) => readonly (string | undefined)[],
  ): void {
    if (wanted == null || (typeof wanted !== "string" && wanted.length === 0)) return;
    const plain = new Set([wanted].flat().map((value) => value.trim().toLowerCase()));
    tests.push((server) =>
      valuesOf(server).some((value) => value !== undefined && plain.has(value.toLowerCase())),
    );
  }

  if (ids) {
    const wanted = new Set(ids);
    tests.push(({ registration }) => wanted.has(registration.id));
  }
  if (filter.shapes) {
    const wanted = new Set<string | undefined>(filter.shapes);
    tests.push(({ state }) => wanted.has(state.summary?.shapeId));
  }
  if (health?.length) tests.push(({ state }) => health.includes(state.health.status));
  if (identifier != null) tests.push(identifies(identifier.trim()));
  oneOf(filter.name, ({ registration }) => [registration.name]);
  oneOf(filter.hosts, ({ registration }) => [hostIn(registration)]);
  oneOf(filter.vendor, ({ state }) => [state.summary?.vendor]);
  oneOf(filter.organization, ({ registration: { organizations = [] } }) =>
    organizations.flatMap(({ name, identifier }) => [name, identifier]),
  );
  for (const field of ["tags", "specialties"] as const) {
    for (const value of filter[field] ?? [])
      oneOf(value, ({ registration }) => registration[field] ?? []);
  }
  for (const field of ["performanceTier", "location", "availabilityZone"] as const) {
    oneOf(filter[field], ({ registration }) => [registration[field]]);
  }
  for (const field of ["certification", "securityLevel", "dataClassification"] as const) {
    oneOf(filter[field], ({ registration }) => [registration.trust?.[field]]);
  }
  if (software != null) {
    const part = software.trim().toLowerCase();
    tests.push(({ state }) => state.summary?.software?.name.toLowerCase().includes(part) ?? false);
  }
  if (search?.trim()) {
    const part = fold(search.trim());
    tests.push(({ registration }) => searchTextOf(registration).includes(part));
  }
  if (minUptimePercent != null) {
    tests.push(({ registration }) => (registration.sla?.uptimePercent ?? -1) >= minUptimePercent);
  }
  if (maxResponseMs != null) {
    tests.push(
      ({ registration }) => (registration.sla?.maxResponseMs ?? Infinity) <= maxResponseMs,
    );
  }
  return tests.length > 0 ? (server) => tests.every((test) => test(server)) : undefined;
}

function identifies(text: string): ServerTest {
  const url = asBaseUrl(text);
  return ({ registration: { id, identifiers, baseUrl } }) =>
    id === text || (url !== undefined && baseUrl === url) || (identifiers?.includes(text) ?? false);
}

function asBaseUrl(text: string): string | undefined {
  try {
    return normalizeBaseUrl(text);
  } catch (error) {
    if (error instanceof UrlError) return undefined;
    throw error;
  }
}

const searchTextOf = memo(({ id, name, baseUrl, organizations = [] }: Registration): string =>
  fold([id, name, baseUrl, ...organizations.map((each) => each.name)].join("\n")),
);
