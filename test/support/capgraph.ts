import { print } from "graphql";
import { onTestFinished } from "vitest";
import { serve } from "../../src/server/serve.ts";
import { defaultDatabase } from "./database.ts";

/** A client of the API at `url`. An operation is text, or a typed document. */
export function apiAt(url, headers = {}) {
  /** The whole response body, errors and all. */
  async function request(operation, variables = undefined) {
    const query = typeof operation === "string" ? operation : print(operation);
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  }
  /** The data. Throws on any error. */
  async function query(operation, variables = undefined) {
    const { data, errors } = await request(operation, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }
  return { url, request, query };
}

/** The whole product on a free loopback port. The caller closes it. */
export async function openCapgraph(options = {}) {
  const database = options.database ?? (await defaultDatabase());
  const service = await serve({ port: 0, logLevel: "silent", ...options, database });
  return { ...apiAt(service.url), close: service.close };
}

/** As `openCapgraph`, closed when the test ends. */
export async function startCapgraph(options = {}) {
  const capgraph = await openCapgraph(options);
  onTestFinished(capgraph.close);
  return capgraph;
}
