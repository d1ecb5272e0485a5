/** Rules that look at each resource, and at each side as a whole. */

import { groupBy, memo } from "../../capability/memo.ts";
import { pathTo } from "../../capability/rules/ruling.ts";
import type { FhirRelease, Resource, Rest } from "../../statement/model.ts";
import type { Severity } from "../compare/difference.ts";
import { type Fault, named, type Rule } from "./rule.ts";

export type Owner = Resource | Rest;

interface Found {
  readonly type?: string;
  readonly message: string;
}

const MAX_FINDINGS = 10;

/** `check` gives messages. The same one for many resources is one finding, which names them. */
export function ruleOnOwners(
  id: string,
  severity: Severity,
  element: string,
  check: (owner: Owner, release: FhirRelease | undefined) => readonly string[],
): Rule {
  function foundOn(owner: Owner, release: FhirRelease | undefined): Found[] {
    const type = "type" in owner ? owner.type : undefined;
    // Sorted, since a stored server's resources come from its shape, whose lists are.
    return [...new Set(check(owner, release))].sort().map((message) => ({ type, message }));
  }
  // Thousands of tenants share one list, and the lists of several shapes share their resources.
  const foundOnShared = byRelease<Resource>(foundOn);
  const foundIn = byRelease((list: readonly Resource[], release) =>
    list.flatMap((each) => foundOnShared(each, release)),
  );
  return {
    id,
    severity,
    check({ server, client, release }) {
      const found = [server, client].flatMap((side) =>
        side ? foundOn(side, release).concat(foundIn(side.resources, release)) : [],
      );
      return faultsOf(found, element);
    },
  };
}

type Find<Subject> = (subject: Subject, release: FhirRelease | undefined) => Found[];

/** Remembers what is found, for as long as its subject lives. */
function byRelease<Subject extends object>(find: Find<Subject>): Find<Subject> {
  const memos = new Map<FhirRelease | undefined, (subject: Subject) => Found[]>();
  return (subject, release) => {
    const known = memos.get(release) ?? memo((each: Subject) => find(each, release));
    memos.set(release, known);
    return known(subject);
  };
}

function faultsOf(found: readonly Found[], element: string): Fault[] {
  const byMessage = [...groupBy(found, ({ message }) => message)];
  const more = byMessage.length - MAX_FINDINGS;
  return byMessage.slice(0, MAX_FINDINGS).map(([message, places], at) => {
    const types = [...new Set(places.map(({ type }) => type))];
    const where =
      types.length > 1 ? ` It is on ${named(types.map((type) => type ?? "rest"))}.` : "";
    const rest = more > 0 && at === MAX_FINDINGS - 1 ? ` There are ${more} more of this kind.` : "";
    return {
      path: `${types.length > 1 ? "rest.resource" : pathTo(types[0])}.${element}`,
      message: message + where + rest,
    };
  });
}
