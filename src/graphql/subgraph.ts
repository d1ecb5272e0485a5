import DirectivesPlugin from "@pothos/plugin-directives";
import FederationPlugin from "@pothos/plugin-federation";
import {
  type GraphQLField,
  type GraphQLSchema,
  isInputObjectType,
  parse,
  print,
  visit,
} from "graphql";
import { z } from "zod";
import { InputError } from "../domain/errors.ts";
import { builder } from "./builder.ts";
import type { Context } from "./context.ts";
import "./schema.ts";
import { ServerType, serverById } from "./server.ts";

// Only `--subgraph` loads this file, and with it the federation packages.

const representationsSchema = z.array(
  z.object({ __typename: z.literal("Server"), id: z.string() }),
);

export const subgraphSchema: GraphQLSchema = buildSubgraph();

function buildSubgraph(): GraphQLSchema {
  // Pothos reads its plugins at each build, and the plain schema is built by now.
  builder.options.plugins = [DirectivesPlugin, FederationPlugin];
  builder.asEntity(ServerType, {
    key: builder.selection<{ id: string }>("id"),
    resolveReference: ({ id }, context) => serverById(context, id),
  });
  const schema = builder.toSubGraphSchema({});
  const { _entities, _service } = schema.getQueryType()?.getFields() ?? {};
  if (!_entities || !_service) throw new Error("The federation plugin added no fields to Query.");
  checkRepresentations(_entities);
  restoreOneOf(_service, schema);
  return schema;
}

/** Apollo's resolver trusts its input, so a caller's mistake would be logged as our fault. */
function checkRepresentations(entities: GraphQLField<unknown, Context>): void {
  const { resolve } = entities;
  entities.resolve = (root, args, context, info) => {
    if (!representationsSchema.safeParse(args.representations).success)
      throw new InputError(
        'Server is the only entity. Give each representation as {"__typename": "Server", "id": "its id"}.',
      );
    return resolve?.(root, args, context, info);
  };
}

/** Apollo's printer leaves `@oneOf` out, and its composer takes it only with a definition. */
function restoreOneOf(service: GraphQLField<unknown, Context>, schema: GraphQLSchema): void {
  const printed = (service.resolve as () => { sdl: string })().sdl;
  const marked = visit(parse(printed), {
    InputObjectTypeDefinition(node) {
      const type = schema.getType(node.name.value);
      if (!isInputObjectType(type) || !type.isOneOf) return undefined;
      const oneOf = { kind: "Directive", name: { kind: "Name", value: "oneOf" } };
      return { ...node, directives: [...(node.directives ?? []), oneOf] };
    },
  });
  const sdl = `${print(marked)}\n\ndirective @oneOf on INPUT_OBJECT\n`;
  service.resolve = () => ({ sdl });
}
