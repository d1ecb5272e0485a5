import type { Message, Rest, Statement } from "../../statement/model.ts";

/** The side of a requirement that a server is held against. */
export interface Side {
  readonly isClient: boolean;
  readonly rest?: Rest;
  /** The other side, where the requirement has both. */
  readonly otherRest?: Rest;
}

export function sideOf(statement: Statement): Side {
  const { server, client } = statement;
  return describesClient(statement)
    ? { isClient: true, rest: client, otherRest: server }
    : { isClient: false, rest: server, otherRest: client };
}

function describesClient({ server, client, messages, kind }: Statement): boolean {
  if (client) return !server || isEmpty(server);
  // A guide's sender is the system under check. An app that only sends needs a receiver.
  return !server && kind !== "requirements" && messages.every(({ mode }) => mode === "sender");
}

export function isEmpty({ resources, interactions, operations }: Rest): boolean {
  return resources.length + interactions.length + operations.length === 0;
}

/** The server's part in a message: what a client sends it must receive, and the reverse. */
export function serverRole(
  { mode }: Message,
  { isClient }: Side,
): "sends" | "receives" | undefined {
  if (mode !== "sender" && mode !== "receiver") return undefined;
  return (mode === "sender") === isClient ? "receives" : "sends";
}
