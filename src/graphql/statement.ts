import { answer, verdictOf } from "../capability/answer.ts";
import { detectGuides } from "../capability/guides.ts";
import { profilesOf } from "../capability/list.ts";
import { parseEach } from "../capability/parse.ts";
import { distinct } from "../fleet/query/catalog.ts";
import type { Head, StatementHandle } from "../fleet/statements/statements.ts";
import { decodeText } from "../statement/decode.ts";
import type { Marked, Statement } from "../statement/model.ts";
import { after, builder } from "./builder.ts";
import { CapabilityKind, enumOf, Verdict } from "./enums.ts";

export const CAPABILITY = {
  required: true,
  description:
    "An expression such as `Patient?birthdate`, or a whole request such as `GET Patient/1`.",
} as const;
export const CAPABILITIES = {
  required: true,
  description: "Expressions or whole requests.",
} as const;
export const KINDS = {
  type: [CapabilityKind] as [typeof CapabilityKind],
  description: "Only capabilities of these kinds.",
};

/** A resolver that needs the full model, which may have to come from the store. */
export function fromModel<Args, Result>(read: (statement: Statement, args: Args) => Result) {
  return (handle: StatementHandle, args: Args): Result | Promise<Result> =>
    after(handle.load(), ({ statement }) => read(statement, args));
}

/** A resolver that needs no resources, and so only what is the server's own of its statement. */
function fromHead<Result>(read: (head: Head) => Result) {
  return (handle: StatementHandle): Result | Promise<Result> => after(handle.head(), read);
}

export const valuesOf = (items: readonly Marked[] = []): string[] =>
  items.map(({ value }) => value);

const FhirRelease = enumOf("FhirRelease", "A release of FHIR, with the ballots that led to it.", {
  DSTU1: "0.0.x, and the drafts before it.",
  DSTU2: "0.4 to 1.0.",
  STU3: "1.1 to 3.0.",
  R4: "3.2 to 4.0.",
  R4B: "4.1 and 4.3.",
  R5: "4.2, and 4.4 to 5.0.",
  R6: "6.0 and its ballots.",
});

builder.objectType("Statement", {
  description: "A CapabilityStatement or Conformance of any release, in one model.",
  fields: (t) => {
    const text = (description: string, read: (statement: Head) => string | undefined) =>
      t.string({ nullable: true, description, resolve: fromHead(read) });
    const list = (description: string, read: (statement: Head) => readonly Marked[]) =>
      t.stringList({ description, resolve: fromHead((statement) => valuesOf(read(statement))) });
    return {
      id: t.exposeID("id", {
        description:
          "Unique to this content, so a cache can key on it. Not the FHIR resource's id.",
      }),
      url: text("Its canonical URL.", ({ url }) => url),
      version: text("The version of the statement itself.", ({ version }) => version),
      name: text("Its name, for machines.", ({ name }) => name),
      title: text("Its name, for people.", ({ title }) => title),
      status: text("Such as `draft` or `active`.", ({ status }) => status),
      kind: text("`instance`, `capability` or `requirements`.", ({ kind }) => kind),
      date: text("As written: a FHIR date may be partial.", ({ date }) => date),
      publisher: text("Who published it.", ({ publisher }) => publisher),
      description: text("What it says of itself.", ({ description }) => description),
      implementationUrl: text(
        "The address that it claims. It is never fetched.",
        ({ implementation }) => implementation?.url,
      ),
      software: t.field({
        type: "Software",
        nullable: true,
        description: "What the server runs.",
        resolve: ({ summary }) => summary.software,
      }),
      vendor: t.string({
        nullable: true,
        description:
          "Who makes the software, worked out from its name, the publisher and the copyright; null if not recognised.",
        resolve: ({ summary }) => summary.vendor,
      }),
      fhirVersion: t.string({
        nullable: true,
        description: "As written.",
        resolve: ({ summary }) => summary.fhirVersion,
      }),
      release: t.field({
        type: FhirRelease,
        nullable: true,
        description: "The release that `fhirVersion` belongs to.",
        resolve: ({ summary }) => summary.release,
      }),
      formats: list("As written, such as `application/fhir+json`.", ({ formats }) => formats),
      patchFormats: list("The formats of a PATCH.", ({ patchFormats }) => patchFormats),
      instantiates: list(
        "Statements that it claims to implement.",
        ({ instantiates }) => instantiates,
      ),
      imports: list("Statements that it includes.", ({ imports }) => imports),
      implementationGuides: list(
        "The guides that it lists.",
        ({ implementationGuides }) => implementationGuides,
      ),
      guides: t.field({
        type: ["GuideUse"],
        description: "The guides recognised from all its URLs, those of its profiles among them.",
        resolve: ({ shape }, _args, { view }) => detectGuides(shape, view.knowledge),
      }),
      security: t.field({
        type: "Security",
        nullable: true,
        description: "Of its server side.",
        resolve: fromHead(({ server }) => server?.security),
      }),
      smart: t.field({
        type: "SmartConfiguration",
        nullable: true,
        description:
          "With the well-known document, where the source is a server, a URL or a revision.",
        resolve: fromHead(({ smart }) => smart),
      }),
      interactions: list(
        "Those of the whole system, such as `transaction`.",
        ({ server }) => server?.interactions ?? [],
      ),
      operations: t.field({
        type: ["OperationSupport"],
        description: "Those listed outside any resource.",
        resolve: fromHead(({ server }) => server?.operations ?? []),
      }),
      searchParams: t.field({
        type: ["SearchParam"],
        description: "Those that apply to every resource.",
        resolve: fromHead(({ server }) => server?.searchParams ?? []),
      }),
      profiles: t.field({
        type: ["Profile"],
        description: "Every profile that it names for its server side.",
        resolve: ({ shape }) =>
          distinct(profilesOf(shape).map(({ url }) => url)).map((url) => ({ url })),
      }),
      compartments: t.stringList({
        description: "The compartments that it can search in.",
        resolve: fromHead(({ server }) => server?.compartments ?? []),
      }),
      messages: t.field({
        type: ["MessageSupport"],
        description: "Those that it sends or receives.",
        resolve: fromHead(({ messages }) => messages),
      }),
      documents: t.field({
        type: ["DocumentSupport"],
        description: "Those that it produces or consumes.",
        resolve: fromHead(({ documents }) => documents),
      }),
      capabilities: t.stringList({
        description: "All that it declares, as sorted expressions.",
        args: { kinds: t.arg(KINDS) },
        resolve: async ({ shape }, { kinds }, { capabilityLists }) =>
          (await capabilityLists.of(shape))
            .filter(({ kind }) => !kinds?.length || kinds.includes(kind))
            .map(({ capability }) => capability),
      }),
      supports: t.field({
        type: Verdict,
        description: "Whether it declares a capability.",
        args: { capability: t.arg.string(CAPABILITY) },
        resolve: ({ shape }, { capability }, { view }) =>
          verdictOf(shape, view.verdicts.parse(capability), view.knowledge),
      }),
      explain: t.field({
        type: ["Answer"],
        description: "A verdict on each capability, with the reason.",
        args: { capabilities: t.arg.stringList(CAPABILITIES) },
        resolve: ({ shape }, { capabilities }, { view }) =>
          parseEach(capabilities, view.verdicts.parse).map((question) =>
            answer(shape, question, view.knowledge),
          ),
      }),
      document: t.string({
        description: "The text as it was received.",
        resolve: (handle) => after(handle.original(), ({ body }) => decodeText(body)),
      }),
    };
  },
});
