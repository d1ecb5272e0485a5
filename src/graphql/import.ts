import type { CheckBasis, ImportChecks } from "../fleet/registry/import-checks.ts";
import {
  type ImportOutcome,
  ImportReport,
  type ImportRow,
} from "../fleet/registry/import-report.ts";
import { builder } from "./builder.ts";
import { enumOf } from "./enums.ts";
import type { UserError } from "./objects.ts";
import { DEFAULT_PAGE_SIZE, sizeOf } from "./paging.ts";
import { USER_ERRORS, userErrorsOf } from "./payload.ts";

const Outcome = builder.enumType("ImportOutcome", {
  description: "What an import did with a server.",
  values: {
    CREATED: { description: "Its URL was new." },
    UPDATED: { description: "It was registered, and the document added to it or changed it." },
    UNCHANGED: { description: "It was registered, and the document said nothing new." },
    SKIPPED: { description: "It was left out, for the `reason` given." },
  },
});

const Row = builder.objectRef<ImportRow>("ImportRow").implement({
  description: "A server in an imported document, or a row that was skipped.",
  fields: (t) => ({
    row: t.exposeInt("row", {
      description: "Where it first appears, from 1: a spreadsheet's row, or an entry of a list.",
    }),
    baseUrl: t.exposeString("baseUrl", {
      nullable: true,
      description: "Normalised; null if the row has no valid URL.",
    }),
    name: t.exposeString("name", { nullable: true, description: "The server's name." }),
    outcome: t.expose("outcome", { type: Outcome, description: "What became of it." }),
    reason: t.exposeString("reason", { nullable: true, description: "Why it was skipped." }),
  }),
});

const Basis = enumOf<CheckBasis>("CheckBasis", "What sets how often a server is checked.", {
  DIRECTORY_CHECK_INTERVAL: "The service's `directoryCheckInterval`: it is from a directory.",
  CHECK_INTERVAL: "The service's `checkInterval`.",
  OWN_INTERVAL: "Its own `healthCheck.intervalSeconds`.",
  PAUSED: "Its `healthCheck.paused`: it is not checked.",
});

const Checks = builder.objectRef<ImportChecks>("ImportChecks").implement({
  description: "How often some of an import's servers are checked.",
  fields: (t) => ({
    basis: t.expose("basis", { type: Basis, description: "What to change for another interval." }),
    count: t.exposeInt("count", { description: "How many servers." }),
    shortestSeconds: t.exposeFloat("shortestSeconds", {
      nullable: true,
      description: "The shortest interval among them; null if they are paused.",
    }),
    longestSeconds: t.exposeFloat("longestSeconds", {
      nullable: true,
      description: "The longest, which differs only for `OWN_INTERVAL`; null if they are paused.",
    }),
    afterFailureSeconds: t.exposeFloat("afterFailureSeconds", {
      nullable: true,
      description:
        "The longest interval after a failure, until the status is settled; null if they are paused.",
    }),
  }),
});

const Payload = builder
  .objectRef<{ report: ImportReport; userErrors: readonly UserError[] }>("ImportPayload")
  .implement({
    description: "The result of an import. Rows that share a URL count as one server.",
    fields: (t) => {
      const count = (outcome: ImportOutcome, description: string) =>
        t.int({
          description,
          resolve: ({ report }) => report.counts[outcome],
        });
      return {
        created: count("CREATED", "How many servers are new."),
        updated: count("UPDATED", "How many servers changed."),
        unchanged: count("UNCHANGED", "How many servers stayed as they were."),
        skipped: count("SKIPPED", "How many bad rows and refused servers were left out."),
        rows: t.field({
          type: [Row],
          description: "For a preview, in the document's order.",
          args: {
            first: t.arg.int({ defaultValue: DEFAULT_PAGE_SIZE, description: "How many to give." }),
            outcome: t.arg({ type: Outcome, description: "Only those with this outcome." }),
          },
          resolve: ({ report }, { first, outcome }) =>
            report.rows
              .filter((row) => !outcome || row.outcome === outcome)
              .slice(0, sizeOf({ first }).limit),
        }),
        checks: t.field({
          type: [Checks],
          description:
            "How often the servers that were not skipped are checked, the largest group first.",
          resolve: ({ report }) => report.checks,
        }),
        userErrors: t.expose("userErrors", USER_ERRORS),
      };
    },
  });

builder.mutationField("importServers", (t) =>
  t.field({
    type: Payload,
    description: "Registers the servers of a registration file or a directory, in one transaction.",
    args: {
      document: t.arg.string({
        required: true,
        description: "A registration file, a Bundle of Endpoints, a JSON list, CSV, TSV or URLs.",
      }),
      tags: t.arg.stringList({ description: "Added to every server in the document." }),
      dryRun: t.arg.boolean({ defaultValue: false, description: "Count, and change nothing." }),
    },
    resolve: (_, { document, tags, dryRun }, { registry, signal }) =>
      registry.import(document, { tags: tags ?? [], dryRun: dryRun ?? false, signal }).then(
        (report) => ({ report, userErrors: [] }),
        (error) => ({ report: new ImportReport(), userErrors: userErrorsOf(error) }),
      ),
  }),
);
