import { builder } from "./builder.ts";
import type { UserError } from "./objects.ts";
import { USER_ERRORS, userErrorsOf } from "./payload.ts";

builder.queryField("requirements", (t) =>
  t.field({
    type: ["Statement"],
    description: "Loaded requirement statements, such as US Core Server, by URL and version.",
    resolve: (_root, _args, { definitions }) => definitions.requirements(),
  }),
);

const Payload = builder
  .objectRef<{ loaded: number; userErrors: readonly UserError[] }>("DefinitionsPayload")
  .implement({
    description: "The result of loading definitions.",
    fields: (t) => ({
      loaded: t.exposeInt("loaded", {
        description: "How many of the document's definitions are now in use, new or not.",
      }),
      userErrors: t.expose("userErrors", USER_ERRORS),
    }),
  });

builder.mutationField("loadDefinitions", (t) =>
  t.field({
    type: Payload,
    description: "Loads and stores definitions. A Bundle's bad entry does not stop the others.",
    args: {
      document: t.arg.string({
        required: true,
        description:
          "A requirement statement, StructureDefinition or OperationDefinition, or a Bundle of them, as JSON or XML text.",
      }),
    },
    async resolve(_root, { document }, { definitions, signal }) {
      const { loaded, faults } = await definitions
        .load(document, signal)
        .catch((error) => ({ loaded: 0, faults: [error] }));
      return { loaded, userErrors: faults.flatMap(userErrorsOf) };
    },
  }),
);
