/** What is valid FHIR, yet leaves a client short. */

import { interactionCode } from "../../capability/codes.ts";
import { interactionsOf } from "../../capability/declared/resources.ts";
import { memo } from "../../capability/memo.ts";
import { flagOf } from "../../capability/rules/rest.ts";
import type { Resource, Statement } from "../../statement/model.ts";
import { ruleOnOwners } from "./owners.ts";
import { declares, describesWholeServer, isSecured, named, type Rule, ruleAt } from "./rule.ts";

const flagsWithoutInteraction = ruleOnOwners(
  "flag-without-interaction",
  "WARNING",
  "interaction",
  (owner) =>
    ("type" in owner ? owner.flags : []).flatMap(({ value }) => {
      const { element, of } = flagOf(value) ?? {};
      if (!of || interactionsOf(owner).has(of)) return [];
      return `Found ${element} but no ${of} interaction. Add ${of}, or remove ${element}.`;
    }),
);

export const CONTENT_RULES: readonly Rule[] = [
  ruleAt("no-resources", "WARNING", "rest.resource", (statement) => {
    if (!describesWholeServer(statement) || statement.server?.resources.length !== 0)
      return undefined;
    return "The server lists no resources. List each type that it serves, with its interactions.";
  }),

  ruleAt("no-security", "WARNING", "rest.security", (statement) => {
    // Software that is not yet installed anywhere has no security of its own.
    const isInstalled = describesWholeServer(statement) && statement.kind !== "capability";
    if (!isInstalled || !statement.server || isSecured(statement)) return undefined;
    return "No security is declared. Name a service such as SMART-on-FHIR, or say in its description that the server is open.";
  }),

  ruleAt("search-without-params", "WARNING", "rest.resource.searchParam", (statement) => {
    const types = searchGapsOf(statement).withoutParams;
    if (types.length === 0 || statement.server?.searchParams.length) return undefined;
    return `Found search-type but no search parameters on ${named(types)}. List the parameters, or remove the interaction.`;
  }),

  ruleAt(
    "params-without-search",
    "WARNING",
    "rest.resource.interaction",
    (statement, { shape }) => {
      const types = searchGapsOf(statement).withoutSearch;
      if (types.length === 0 || declares(shape, "system.search-system")) return undefined;
      return `Found search parameters but no search-type on ${named(types)}. Add the interaction, or remove the parameters.`;
    },
  ),

  {
    ...flagsWithoutInteraction,
    check: (statement, context) =>
      describesWholeServer(statement)
        ? flagsWithoutInteraction.check(statement, context)
        : undefined,
  },

  ruleAt("draft-status", "INFO", "status", ({ status }) => {
    return (
      status === "draft" && 'The status is "draft". Make it active once clients may rely on it.'
    );
  }),
];

/** The types that have only one of search-type and search parameters. */
type SearchGaps = Record<"withoutParams" | "withoutSearch", string[]>;

function searchGapsOf(statement: Statement): SearchGaps {
  return searchGapsIn((describesWholeServer(statement) && statement.server?.resources) || []);
}

const searchGapsIn = memo((resources: readonly Resource[]): SearchGaps => {
  const gaps: SearchGaps = { withoutParams: [], withoutSearch: [] };
  for (const resource of resources) {
    const hasParams = resource.searchParams.length > 0;
    if (isSearchable(resource) !== hasParams)
      gaps[hasParams ? "withoutSearch" : "withoutParams"].push(resource.type);
  }
  return gaps;
});

function isSearchable({ interactions }: Resource): boolean {
  return interactions.some(({ value }) => interactionCode(value, "type") === "search-type");
}
