/**
 * Codes and names that are not as FHIR has them. They are judged here and not by the parser, which
 * reads a list of resources without knowing the release.
 */

import { firstParam, interactionCode, SYSTEM_INTERACTIONS } from "../../capability/codes.ts";
import { renamedFrom } from "../../capability/known-operations.ts";
import { didYouMean } from "../../capability/near.ts";
import { standardType } from "../../capability/resource-types.ts";
import { quoted } from "../../statement/errors.ts";
import type { FhirRelease } from "../../statement/model.ts";
import { type Owner, ruleOnOwners } from "./owners.ts";
import type { Rule } from "./rule.ts";

const ON_A_TYPE = words(
  "read vread update patch delete history-instance history-type create search-type",
);

const ONLY_IN: Partial<Record<FhirRelease, readonly string[]>> = {
  DSTU1: words("validate search history"),
  DSTU2: words("validate"),
  R6: words(`create-conditional update-conditional patch-conditional delete-conditional-single
    delete-conditional-multiple delete-history delete-history-version`),
};

/** Those of every type, and the commonest of single types, by their lower case. */
const STANDARD_PARAMS = new Map(
  words(`_id _lastUpdated _tag _profile _security _source _text _content _list _has _type _query
    _filter _language _in _sort _count _include _revinclude _summary _total _elements _contained
    _containedType _format _pretty _since _at _score _maxresults _graph
    active actor address address-city address-country address-postalcode address-state asserter
    author authoredon based-on beneficiary birthdate category class clinical-status code context
    date death-date email encounter family gender given identifier intent location medication name
    onset-date organization patient payor performer period phone practitioner recorded-date
    requester specialty status subject target telecom title type url version`).map((name) => [
    name.toLowerCase(),
    name,
  ]),
);

/** Only two of those have a capital, so most names in lower case are spared. */
const MAY_BE_MISSPELT = /^_lastupdated|^_containedtype|[A-Z]/;

export const SPELLING_RULES: readonly Rule[] = [
  ruleOnOwners("misspelt-type", "ERROR", "type", (owner) => {
    if (!("type" in owner)) return [];
    const meant = standardType(owner.type) ?? owner.type;
    return meant === owner.type
      ? []
      : [`Read the type ${quoted(owner.type)} as ${meant}. Rename it.`];
  }),

  ruleOnOwners("misspelt-interaction", "ERROR", "interaction", (owner, release) =>
    oddInteractions(owner, release).flatMap(({ written, meant }) =>
      meant ? `Read the interaction ${quoted(written)} as ${meant}. Write ${meant}.` : [],
    ),
  ),

  ruleOnOwners("unknown-interaction", "ERROR", "interaction", (owner, release) =>
    oddInteractions(owner, release).flatMap(({ written, meant }) => {
      if (meant) return [];
      const remedy =
        didYouMean(written, codesOn(owner)) || ` Use one of ${codesOn(owner).join(", ")}.`;
      return `FHIR has no interaction ${quoted(written)} here.${remedy}`;
    }),
  ),

  ruleOnOwners("misspelt-search-param", "WARNING", "searchParam", ({ searchParams }) =>
    searchParams
      .filter(({ name }) => MAY_BE_MISSPELT.test(name))
      .flatMap(({ name }) => {
        const written = firstParam(name);
        const meant = STANDARD_PARAMS.get(written.toLowerCase()) ?? written;
        // Beside the standard name, it is only a second name.
        if (meant === written || searchParams.some((other) => other.name === meant)) return [];
        return `The search parameter ${quoted(written)} is not FHIR's ${meant}, since letter case counts. Write ${meant}.`;
      }),
  ),

  ruleOnOwners("renamed-operation", "INFO", "operation", ({ operations }) =>
    operations.flatMap((operation) => {
      const standard = renamedFrom(operation);
      if (!standard) return [];
      return `The standard $${standard} is listed under the name ${quoted(operation.name)}, which a client may take for its URL. Name it ${standard}.`;
    }),
  ),
];

/** Those that the release lacks, each with any code that verdicts take it for. */
function oddInteractions(
  owner: Owner,
  release: FhirRelease | undefined,
): { written: string; meant?: string }[] {
  const codes = [...codesOn(owner), ...(ONLY_IN[release ?? "DSTU1"] ?? [])];
  return owner.interactions.flatMap(({ value: written }) => {
    if (codes.includes(written)) return [];
    const read = interactionCode(written, "type" in owner ? "type" : "system");
    return { written, meant: codes.find((code) => code === read) };
  });
}

function codesOn(owner: Owner): readonly string[] {
  return "type" in owner ? ON_A_TYPE : SYSTEM_INTERACTIONS;
}

function words(text: string): string[] {
  return text.split(/\s+/);
}
