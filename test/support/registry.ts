/** Options that let the API register loopback mocks, with the host's limits out of the way. */
export const LOOPBACK = { allowNetworks: ["127.0.0.0/8"], hostRate: 10_000, hostConcurrency: 16 };

const ERRORS = "userErrors { code message path }";

export async function register(api, input, fields = "id") {
  const mutation = `mutation ($input: ServerInput!) { registerServer(input: $input) { server { ${fields} } ${ERRORS} } }`;
  return (await api.query(mutation, { input })).registerServer;
}

export async function update(api, id, input, fields = "id") {
  const mutation = `mutation ($id: ID!, $input: ServerInput!) { updateServer(id: $id, input: $input) { server { ${fields} } ${ERRORS} } }`;
  return (await api.query(mutation, { id, input })).updateServer;
}

export async function remove(api, id) {
  const mutation = `mutation ($id: ID!) { removeServer(id: $id) { removedId ${ERRORS} } }`;
  return (await api.query(mutation, { id })).removeServer;
}

export async function refresh(api, id, fields = "id") {
  const mutation = `mutation ($id: ID!) { refreshServer(id: $id) { server { ${fields} } } }`;
  return (await api.query(mutation, { id })).refreshServer.server;
}

export async function serverOf(api, id, fields) {
  return (await api.query(`query ($id: ID!) { server(id: $id) { ${fields} } }`, { id })).server;
}

export async function report(api, input) {
  const mutation = `mutation ($input: OutcomeInput!) { reportOutcome(input: $input) { server { health { status circuit } } ${ERRORS} } }`;
  return (await api.query(mutation, { input })).reportOutcome;
}
