import { parseEach } from "../capability/parse.ts";
import type { Server } from "../fleet/state/shape-group.ts";
import { after, builder } from "./builder.ts";
import type { Services } from "./context.ts";
import { FetchErrorCode, Verdict } from "./enums.ts";
import { serverPayload } from "./payload.ts";
import { CAPABILITIES, CAPABILITY } from "./statement.ts";

builder.queryField("server", (t) =>
  t.field({
    type: "Server",
    nullable: true,
    description: "One registered server; null if there is none with this id.",
    args: {
      id: t.arg.id({
        required: true,
        description: "Its id. To look up by name or URL, use `servers`.",
      }),
    },
    resolve: (_root, { id }, context) => serverById(context, id),
  }),
);

export function serverById(
  { view, freshness }: Pick<Services, "view" | "freshness">,
  id: string,
): Server | undefined {
  const server = view.byId.get(id);
  // Fields that need the statement wait for the read that this starts.
  if (server) freshness.want(server);
  return server;
}

builder.mutationField("refreshServer", (t) =>
  t.field({
    type: "ServerPayload",
    description:
      "Reads a server's statement again now. If that fails, `server.freshness.error` says why.",
    args: { id: t.arg.id({ required: true, description: "The server's id." }) },
    resolve: (_root, { id }, { registry }) => serverPayload(() => registry.refresh(id)),
  }),
);

export const ServerType = builder.objectType("Server", {
  description: "A registered FHIR server.",
  fields: (t) => ({
    id: t.id({
      description: "Fixed once registered.",
      resolve: ({ registration }) => registration.id,
    }),
    name: t.string({
      description: "For people to read.",
      resolve: ({ registration }) => registration.name,
    }),
    baseUrl: t.string({
      nullable: true,
      description: "Normalised; null for a server that stands for a file.",
      resolve: ({ registration }) => registration.baseUrl,
    }),
    statement: t.field({
      type: "Statement",
      nullable: true,
      description: "The last good statement. If there never was one, `freshness.error` says why.",
      resolve: (server, _args, { freshness, statements }) =>
        after(freshness.pending(server), () => statements.of(server)),
    }),
    smart: t.field({
      type: "SmartConfiguration",
      nullable: true,
      description: "From its well-known document, or else from its statement.",
      resolve: async (server, _args, { freshness, statements }) => {
        await freshness.pending(server);
        return (await statements.of(server)?.head())?.smart;
      },
    }),
    terminology: t.field({
      type: "Terminology",
      nullable: true,
      description: "Fetched when first asked for; null where the server does not offer it.",
      resolve: (server, _args, { terminologyOf }) => terminologyOf(server),
    }),
    freshness: t.field({
      type: "Freshness",
      description: "How current `statement` is.",
      resolve: (server, _args, { freshness }) => after(freshness.pending(server), () => server),
    }),
    supports: t.field({
      type: Verdict,
      description: "Whether it declares a capability.",
      args: { capability: t.arg.string(CAPABILITY) },
      resolve: (server, { capability }, { freshness, view }) =>
        after(freshness.pending(server), () =>
          server.group.verdict(view.verdicts.parse(capability)),
        ),
    }),
    explain: t.field({
      type: ["Answer"],
      description: "A verdict on each capability, with the reason.",
      args: { capabilities: t.arg.stringList(CAPABILITIES) },
      resolve: (server, { capabilities }, { freshness, view }) =>
        after(freshness.pending(server), () =>
          parseEach(capabilities, view.verdicts.parse).map((question) =>
            server.group.answer(question),
          ),
        ),
    }),
  }),
});

builder.objectType("Freshness", {
  description: "How current a server's statement is.",
  fields: (t) => ({
    fetchedAt: t.field({
      type: "DateTime",
      nullable: true,
      description: "When it was last read, or confirmed unchanged.",
      resolve: ({ state }) => state.fetch.fetchedAt,
    }),
    stale: t.boolean({
      description:
        "Whether the statement on hand is past its time, or the latest attempt to read it failed.",
      resolve: (server, _args, { freshness }) => freshness.isStale(server),
    }),
    error: t.field({
      type: "FetchError",
      nullable: true,
      description: "Why the latest attempt failed; null if it did not.",
      resolve: ({ state }) => state.fetch.error,
    }),
  }),
});

builder.objectType("FetchError", {
  description: "A failed request to a server.",
  fields: (t) => ({
    code: t.expose("code", { type: FetchErrorCode, description: "The kind of failure." }),
    message: t.exposeString("message", { description: "The cause and the remedy." }),
    httpStatus: t.exposeInt("httpStatus", {
      nullable: true,
      description: "The status, where there was an answer.",
    }),
  }),
});
