/** The three lists that scripts for fhir-capability-analyzer read, with our fields beside them. */

import type { Difference } from "../../../analysis/compare/difference.ts";
import { profilesOf } from "../../../capability/list.ts";
import type { Statement } from "../../../statement/model.ts";
import type { Compared } from "./result.ts";

/** For each list in our paths, that tool's category and its name for the list. */
const LISTS = new Map<string, [category: string, name: string]>([
  ["interaction", ["interaction", "interactions"]],
  ["searchParam", ["search-param", "searchParams"]],
  ["searchCombination", ["search-param", "searchCombinations"]],
  ["searchInclude", ["search-param", "searchInclude"]],
  ["searchRevInclude", ["search-param", "searchRevInclude"]],
  ["search", ["search-param", "search"]],
  ["compartment", ["search-param", "compartments"]],
  ["operation", ["operation", "operations"]],
  ["profile", ["profile", "profiles"]],
  ["implementationGuide", ["profile", "implementationGuide"]],
  ["message", ["profile", "messaging"]],
  ["sentMessage", ["profile", "messagingSent"]],
  ["document", ["profile", "documents"]],
  ["security", ["security", "security.services"]],
  ["smart", ["security", "smart"]],
  ["format", ["format", "format"]],
  ["patchFormat", ["format", "patchFormat"]],
  ["fhirVersion", ["fhir-version", "fhirVersion"]],
]);

export function comparisonJson({ left, right, comparison, material }: Compared): object {
  const items = material.map((each) => itemOf(each, left.statement, right.statement));
  const having = (wanted: Difference["change"]): object[] =>
    items.filter(({ change }) => change === wanted);
  return {
    left: left.label,
    right: right.label,
    equivalent: comparison.equivalent,
    breaking: comparison.breaking,
    added: having("ADDED"),
    removed: having("REMOVED"),
    changed: having("CHANGED"),
    differences: comparison.differences,
  };
}

function itemOf(difference: Difference, from: Statement, to: Statement) {
  const { path, message: description, ...ours } = difference;
  const item = { ...placeOf(path, [from, to]), description, ...ours };
  // That tool gives these two as changes of value.
  if (path === "fhirVersion")
    return { ...item, change: "CHANGED", left: from.fhirVersion, right: to.fhirVersion };
  if (path !== "rest.security[cors]") return item;
  const [left, right] = [from, to].map(({ server }) => server?.security?.cors ?? false);
  return { ...item, path: "security.cors", change: "CHANGED", left, right };
}

/** `rest.resource[Patient].interaction[read]` becomes `resources.Patient.interactions.read`. */
function placeOf(ours: string, statements: Statement[]): { category: string; path: string } {
  const [, type, list = "", key, rest = ""] =
    /^(?:rest\.)?(?:resource\[(.*?)\]\.?)?(\w*)(?:\[(.*)\])?(.*)$/s.exec(ours) ?? [];
  const [category, name] = LISTS.get(list) ?? ["resource", list];
  const profiles = list === "profile" ? statements.flatMap((each) => profilesOf(each)) : [];
  const owner = type ?? profiles.find(({ url }) => url === key)?.resource;
  return {
    category,
    path: [owner && `resources.${owner}`, name, key].filter(Boolean).join(".") + rest,
  };
}
