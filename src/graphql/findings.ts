import { builder } from "./builder.ts";
import { Severity } from "./comparison.ts";
import { enumOf } from "./enums.ts";

const RuleSet = enumOf("RuleSet", "A group of rules that give findings.", {
  FHIR: "FHIR's invariants, faults of form, gaps that leave a client short, and the transport.",
  SMART: "SMART App Launch 2.2.",
  US_CORE: "The least that US Core asks of a server.",
  NHS_DIGITAL: "What NHS Digital asks of the statement of an API.",
});

const RULES = {
  type: [RuleSet] as [typeof RuleSet],
  description:
    "Exactly these sets. By default FHIR, SMART, and those whose guide the statement claims.",
};

builder.objectType("Finding", {
  description: "Something wrong with a statement or its server.",
  fields: (t) => ({
    rule: t.exposeString("rule", { description: "A stable id, such as `cpb-9`." }),
    severity: t.expose("severity", { type: Severity, description: "How much it matters." }),
    path: t.exposeString("path", { description: "Where it is, such as `rest[0].resource[3]`." }),
    message: t.exposeString("message", { description: "The value found, and the remedy." }),
  }),
});

builder.objectField("Statement", "findings", (t) =>
  t.field({
    type: ["Finding"],
    description: "What is wrong with it, worst first.",
    args: { rules: t.arg(RULES) },
    resolve: (handle, { rules }, { view }) =>
      handle.findings({ rules: rules ?? undefined, knowledge: view.knowledge }),
  }),
);

builder.objectField("Server", "findings", (t) =>
  t.field({
    type: ["Finding"],
    description:
      "The statement's findings, with those on its SMART configuration and its transport. Empty with no statement.",
    args: { rules: t.arg(RULES) },
    resolve: async (server, { rules }, { freshness, statements, view }) => {
      await freshness.pending(server);
      const statement = statements.of(server);
      if (!statement) return [];
      const { baseUrl } = server.registration;
      const { certificateExpiresAt, lastCheck } = server.state.health;
      const healthRedirectedTo = lastCheck?.redirectedTo;
      return statement.findings({
        rules: rules ?? undefined,
        knowledge: view.knowledge,
        transport: baseUrl
          ? { baseUrl, certificateExpiresAt, healthRedirectedTo, now: Date.now() }
          : undefined,
      });
    },
  }),
);
