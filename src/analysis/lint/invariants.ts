/** FHIR's invariants, under R4's ids. Those against duplicates are with the parser's faults. */

import { quoted } from "../../statement/errors.ts";
import type { Statement } from "../../statement/model.ts";
import { isFrom } from "../../statement/release.ts";
import { named, type Rule, ruleAt } from "./rule.ts";

const MACHINE_NAME = /^[A-Z][A-Za-z0-9_]{0,254}$/;

export const INVARIANT_RULES: readonly Rule[] = [
  ruleAt("cpb-0", "WARNING", "name", (statement) => {
    const { name } = statement;
    if (!name || MACHINE_NAME.test(name) || !isFrom(statement, "R4")) return undefined;
    return `The name ${quoted(name)} is not usable as an identifier. Start with a capital, use only letters, digits and _, and put the wording in title.`;
  }),

  ruleAt("cpb-1", "ERROR", "rest", ({ subsetted, server, client, messaging, documents }) => {
    if (subsetted || server || client || messaging || documents.length > 0) return undefined;
    return "There is no rest, messaging or document entry. Add at least one.";
  }),

  ruleAt("cpb-2", "ERROR", "description", (statement) => {
    const { subsetted, description, implementation } = statement;
    if (subsetted || description || implementation || hasSoftware(statement)) return undefined;
    return "There is no description, software or implementation. Add at least one.";
  }),

  ruleAt("cpb-3", "ERROR", "messaging.endpoint", ({ kind, messaging }) => {
    if (!kind || kind === "instance" || !messaging?.endpoints.length) return undefined;
    return `A statement of kind ${quoted(kind)} has the messaging endpoint ${named(messaging.endpoints)}. Remove it, or make the kind instance.`;
  }),

  ruleAt("cpb-14", "ERROR", "implementation", (statement) => {
    const { kind, subsetted, implementation } = statement;
    if (kind !== "instance" || subsetted || implementation || !isFrom(statement, "R4"))
      return undefined;
    return "A statement of kind instance has no implementation. Add one, with a description.";
  }),

  {
    id: "cpb-15",
    severity: "ERROR",
    check(statement) {
      if (statement.kind !== "capability") return undefined;
      const lacksSoftware =
        isFrom(statement, "R4") && !statement.subsetted && !hasSoftware(statement);
      return [
        lacksSoftware && {
          path: "software",
          message: "A statement of kind capability names no software. Add its name and version.",
        },
        statement.implementation !== undefined && {
          path: "implementation",
          message:
            "A statement of kind capability has an implementation. Remove it, or make the kind instance.",
        },
      ].filter((fault) => fault !== false);
    },
  },

  {
    id: "cpb-16",
    severity: "ERROR",
    check(statement) {
      if (statement.kind !== "requirements") return undefined;
      return [hasSoftware(statement) && "software", statement.implementation && "implementation"]
        .filter((path) => typeof path === "string")
        .map((path) => ({
          path,
          message: `A statement of kind requirements has ${path}. Remove it, or change the kind.`,
        }));
    },
  },
];

/** The parser drops a `software` with no name, but the invariants still count it. */
function hasSoftware({ software, forgiven }: Statement): boolean {
  return software !== undefined || forgiven.some(({ path }) => path === "software.name");
}
