import { sendJson, startMock } from "./mock-server.ts";
import { statement } from "./statements.ts";

/**
 * A host with any number of tenants. Set `answer`, which is given a tenant's name and gives a
 * status, a status with headers, "hang" or "cut".
 */
export async function startHost() {
  const host = await startMock(({ url, socket }, response) => {
    const answer = host.answer(url.split("/")[1]);
    if (answer === "cut") return socket.destroy();
    if (answer === "hang") return;
    const [status, headers] = [answer].flat();
    if (status !== 200) return sendJson(response, {}, status, headers);
    if (url.endsWith("/metadata")) return sendJson(response, statement(), 200, headers);
    sendJson(response, {}, 404);
  });
  return Object.assign(host, { name: new URL(host.url).host, answer: () => 200 });
}

export const tenantsOf = (host, count) =>
  Array.from({ length: count }, (_, at) => `${host.url}/t${at}`);

export async function countOf(api, where = {}) {
  const query = "query ($where: ServerFilter) { servers(where: $where) { totalCount } }";
  return (await api.query(query, { where })).servers.totalCount;
}

export async function outagesOf(api, open = null) {
  const query = `query ($open: Boolean) {
    outages(open: $open) { nodes { id host code cause end serverCount servers { totalCount } } }
  }`;
  return (await api.query(query, { open })).outages.nodes;
}
