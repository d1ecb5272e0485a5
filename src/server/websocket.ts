import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { type ExecutionArgs, type execute, GraphQLError, type subscribe } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import { WebSocketServer } from "ws";
import type { Yoga } from "./yoga.ts";

export interface Sockets {
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

type Runners = { execute: typeof execute; subscribe: typeof subscribe };

const PING_EVERY_MS = 60_000;

/** GraphQL over WebSocket, through the same plugins as over HTTP. */
export function createSockets(yoga: Yoga): Sockets {
  const server = new WebSocketServer({ noServer: true });
  const runnersOf = (args: ExecutionArgs): Runners => args.rootValue as Runners;
  const protocol = useServer(
    {
      execute: (args) => runnersOf(args).execute(args),
      subscribe: (args) => runnersOf(args).subscribe(args),
      async onSubscribe({ extra }, _id, params) {
        const { schema, execute, subscribe, contextFactory, parse, validate } = yoga.getEnveloped({
          req: extra.request,
          params,
        });
        try {
          const document = parse(params.query);
          const errors = validate(schema, document);
          if (errors.length > 0) return errors;
          const { operationName, variables: variableValues } = params;
          return {
            schema,
            document,
            operationName,
            variableValues,
            contextValue: await contextFactory(),
            rootValue: { execute, subscribe },
          };
        } catch (error) {
          // Thrown, it would close the socket with all its other operations.
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
    },
    server,
    PING_EVERY_MS,
  );
  return {
    upgrade: (request, socket, head) =>
      server.handleUpgrade(request, socket, head, (client) =>
        server.emit("connection", client, request),
      ),
    async close() {
      // A peer that has stopped reading never answers the closing handshake.
      const impatience = setTimeout(() => {
        for (const client of server.clients) client.terminate();
      }, 1000);
      await protocol.dispose();
      clearTimeout(impatience);
    },
  };
}
