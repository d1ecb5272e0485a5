import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";

/**
 * A loopback FHIR server for scripts as well as tests, so the caller closes it.
 * Set `statement` or `status` to change it. With `pem`, it speaks TLS.
 */
export async function openMock({ pem = undefined, ...documents }) {
  const server = pem ? createTlsServer({ key: pem, cert: pem }, answer) : createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `${pem ? "https://localhost" : "http://127.0.0.1"}:${server.address().port}`;
  const mock = { ...documents, url, status: 200, close };

  function answer({ url }, response) {
    const body = documentAt(url);
    response.writeHead(body ? mock.status : 404, { "content-type": "application/json" });
    response.end(JSON.stringify(body && mock.status === 200 ? body : {}));
  }
  function documentAt(path) {
    if (path.includes("mode=terminology")) return mock.terminology;
    return path.includes("smart-configuration") ? mock.smart : mock.statement;
  }
  function close() {
    server.close();
    server.closeAllConnections();
  }
  return mock;
}

/** The data of one operation. Throws on any error. */
export async function post(url, query, variables = undefined) {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
}

/** Runs a mutation such as `removeServer(id: "a")`, which must succeed. */
export async function mutate(url, call, declarations = "", variables = undefined) {
  const query = `mutation ${declarations} { done: ${call} { userErrors { message } } }`;
  const { userErrors } = (await post(url, query, variables)).done;
  if (userErrors.length > 0) throw new Error(JSON.stringify(userErrors));
}
