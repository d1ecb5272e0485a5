import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { type ExecutionArgs, GraphQLError } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import { type WebSocket, WebSocketServer } from "ws";
import type { Access } from "../access/access.ts";
import { refusalOfAll, STRANGER } from "../access/callers.ts";
import type { Identity } from "../access/oidc.ts";
import { refusalOfOperation } from "../access/operations.ts";
import { Refusal } from "../access/refusal.ts";
import type { ClientLimits } from "../limits/clients.ts";
import { limitMessages } from "../limits/messages.ts";
import { turnToBegin } from "../limits/turns.ts";
import { restored, shortenMessages } from "./large-messages.ts";
import { type Client, executeFor, subscribeFor } from "./socket-answers.ts";
import type { Yoga } from "./yoga.ts";

export interface Sockets {
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

type Peer = { identity: Identity; authorization?: string };

const UNKNOWN_PEER: Peer = { identity: STRANGER };
const PING_EVERY_MS = 60_000;
/** How long a socket that may do nothing stays open, so that its operations can be told why. */
const REFUSED_GRACE_MS = 3000;

/** GraphQL over WebSocket, through the same plugins as over HTTP. */
export function createSockets(yoga: Yoga, access: Access, clients: ClientLimits): Sockets {
  // `limitMessages` bounds the payload.
  const server = new WebSocketServer({ noServer: true, maxPayload: 0 });
  const peers = new WeakMap<WebSocket, Peer>();
  const clientOf = (args: ExecutionArgs): Client => args.rootValue as Client;
  const protocol = useServer(
    {
      execute: (args) => executeFor(clientOf(args), args),
      subscribe: (args) => subscribeFor(clientOf(args), args),
      async onConnect({ extra, connectionParams }) {
        const { request, socket } = extra;
        const authorization = authorizationIn(connectionParams) ?? request.headers.authorization;
        const identity = await access.identify(request, authorization);
        peers.set(socket, { identity, authorization });
        const refusal = identity instanceof Refusal ? identity : refusalOfAll(identity);
        if (refusal) setTimeout(() => socket.close(4403, refusal.code), REFUSED_GRACE_MS).unref();
      },
      async onSubscribe({ extra }, id, payload) {
        const { socket, request } = extra;
        const params = restored(socket, payload);
        const { identity: caller, authorization } = peers.get(socket) ?? UNKNOWN_PEER;
        // A message that was too large has closed the socket, and is not to be run.
        if (socket.readyState !== socket.OPEN) return [clients.sizeFor(caller).refusal.toError()];
        const tooOften = clients.admit(request, caller, authorization);
        if (tooOften) return [tooOften.toError()];
        if (caller instanceof Refusal) return [caller.toError()];
        const barred = refusalOfAll(caller);
        if (barred) return [barred.toError()];
        await turnToBegin();
        const { schema, execute, subscribe, contextFactory, parse, validate } = yoga.getEnveloped({
          req: request,
          caller,
          params,
        });
        try {
          const document = parse(params.query);
          const errors = validate(schema, document);
          if (errors.length > 0) return errors;
          const { operationName, variables: variableValues } = params;
          const refusal = refusalOfOperation(caller, { document, operationName });
          if (refusal) return [refusal.toError()];
          return {
            schema,
            document,
            operationName,
            variableValues,
            contextValue: await contextFactory(),
            rootValue: { socket, id, execute, subscribe } satisfies Client,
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
    upgrade(request, socket, head) {
      const refusal = access.screen(request) ?? clients.admit(request, STRANGER);
      if (refusal) return refuseUpgrade(socket, refusal);
      server.handleUpgrade(request, socket, head, (client) => {
        limitMessages(client, socket, () =>
          clients.sizeFor((peers.get(client) ?? UNKNOWN_PEER).identity),
        );
        server.emit("connection", client, request);
        shortenMessages(client);
      });
    },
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

/** Clients differ in where they put the token, and in whether they write "Bearer". */
function authorizationIn(params: unknown): string | undefined {
  if (typeof params !== "object" || params === null) return undefined;
  const { headers, ...rest } = params as Record<string, unknown>;
  const places: Record<string, unknown> = { ...Object(headers), ...rest };
  const given = places.authorization || places.Authorization || places.token;
  if (!given) return undefined;
  const text = typeof given === "string" ? given : JSON.stringify(given);
  return /^Bearer /i.test(text) ? text : `Bearer ${text}`;
}

function refuseUpgrade(socket: Duplex, { http: { status, headers }, message }: Refusal): void {
  const extra = Object.entries(headers).map(([name, value]) => `\r\n${name}: ${value}`);
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: text/plain`;
  socket.on("error", () => socket.destroy());
  socket.end(`${head}${extra.join("")}\r\n\r\n${message}`, () => socket.destroy());
}
