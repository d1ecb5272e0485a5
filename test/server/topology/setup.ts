import { serveCli } from "../../support/process.ts";

/** A node as a process. Its name is in the User-Agent of its requests, where `senderOf` finds it. */
export async function startNode(name, database, args = []) {
  const flags = ["--allow-network", "127.0.0.0/8", "--host-rate", "unlimited", ...args];
  const env = { CAPGRAPH_CONTACT: name };
  return { name, ...(await serveCli(flags, { database, env })) };
}

/** All at the same moment. */
export function startNodes(names, database, args = []) {
  return Promise.all(names.map((name) => startNode(name, database, args)));
}

export const senderOf = ({ headers }) => /\((.*)\)/.exec(headers["user-agent"])[1];

export const readinessOf = async (node) => (await fetch(new URL("/readyz", node.url))).status;
