import { sendJson, startMock } from "./mock-server.ts";
import { resource } from "./statements.ts";
import { tenantSmart, tenantStatement } from "./tenants.ts";

const epic = (version) => ({ name: "Epic", version });

/** Each has its own name, date, OAuth endpoints and profiles. By the last part of its URL. */
export const TENANTS = {
  a: { software: epic("May") },
  b: { software: epic("May") },
  c: { software: epic("August") },
  more: { software: epic("May"), more: [resource("Goal")] },
  older: { software: epic("May"), fhirVersion: "3.0.2" },
  unbranded: { software: { name: "Home\u001b[31mmade" }, more: [resource("Flag")] },
};

/** Serves `tenants`, which a test may change, and answers 404 for `dead`. */
export async function startTenants(given = TENANTS) {
  const tenants = { ...given };
  const mock = await startMock((request, response) => {
    const [, id] = request.url.split("/");
    const base = `${mock.url}/${id}`;
    if (!tenants[id]) return sendJson(response, {}, 404);
    if (request.url.includes("smart-configuration")) return sendJson(response, tenantSmart(base));
    const date = `20${10 + Object.keys(tenants).indexOf(id)}-01-01`;
    sendJson(response, tenantStatement(base, { own: true, name: id, date, ...tenants[id] }));
  });
  const servers = [...Object.keys(tenants), "dead"].map((id) => `${id}=${mock.url}/${id}`);
  return { tenants, servers };
}
