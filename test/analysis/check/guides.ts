import { parseStatement } from "../../../src/statement/parse.ts";
import { statement } from "../../support/statements.ts";

export const CORE = "http://hl7.org/fhir/StructureDefinition/capabilitystatement-";

/** To spread into an element. Without a code it marks nothing. */
export const mark = (code) =>
  code && {
    extension: [
      code === "SHALL-NOT"
        ? { url: `${CORE}prohibited`, valueBoolean: true }
        : { url: `${CORE}expectation`, valueCode: code },
    ],
  };

/** `wants("Patient", "SHALL", { read: "SHOULD" })` */
export const wants = (type, expectation, interactions = {}, more = {}) => ({
  type,
  ...mark(expectation),
  interaction: Object.entries(interactions).map(([code, each]) => ({ code, ...mark(each) })),
  ...more,
});

export const guide = (resources, top = {}) =>
  parseStatement(statement(resources, { kind: "requirements", ...top }));

export const server = (resources, top) => parseStatement(statement(resources, top));

export const lines = ({ items }) =>
  items.map(({ expectation, capability, verdict }) => `${expectation} ${capability} ${verdict}`);
