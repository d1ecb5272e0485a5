import { expect } from "vitest";
import { resource, statement } from "../../support/statements.ts";

export const GOOD = statement([resource("Patient", { params: ["name"] })]);

/** A sound statement with `text` wherever a server may name something. */
export function statementSaying(text) {
  const odd = { params: [text], operations: [text], profile: text, searchInclude: [text] };
  return statement(
    [
      resource("Patient", odd),
      resource(text, { ...odd, interactions: ["read", text] }),
      // Long enough to be parsed on a thread, and to have a shape key.
      resource("Basic", { documentation: "x".repeat(10_000) }),
    ],
    {
      [text]: { polluted: true },
      software: { name: text, version: text },
      publisher: text,
      format: ["json", text],
      instantiates: [text],
      implementationGuide: [text],
      rest: { security: { service: [{ text }] }, operation: [{ name: text, definition: text }] },
    },
  );
}

/** Every kind of query across servers answers, and has the server `good`, which serves `GOOD`. */
export async function expectFleetServed(api, others) {
  const data = await api.query(`{
    server(id: "good") { freshness { error { code } } supports(capability: "Patient?name") }
    servers(first: 100) { nodes { findings { message } statement { capabilities asFhir } } }
    aggregate {
      common
      capabilities(first: 1000) { nodes { capability } }
      software { __typename }
      vendors { __typename }
      guides { __typename }
    }
    suggestCapabilities(text: "Patient?nam") { capability }
    match(requirement: { capabilities: ["Patient?name"] }) { nodes { server { id } missing { reason } } }
    ${others.map((id, at) => `c${at}: compare(left: { server: "good" }, right: { server: "${id}" }) { removed differences { message } }`).join("\n")}
  }`);
  expect(data.server).toEqual({ freshness: { error: null }, supports: "YES" });
  expect(data.aggregate.common).toContain("Patient.read");
  expect(data.suggestCapabilities).toContainEqual({ capability: "Patient?name" });
  expect(data.match.nodes[0].server.id).toBe("good");
  for (const at of others.keys()) expect(data[`c${at}`].removed).toContain("Patient?name");

  const capabilities = data.aggregate.capabilities.nodes.map(({ capability }) => capability);
  const { aggregate } = await api.query(
    "query ($capabilities: [String!]!) { aggregate { coverage(capabilities: $capabilities) { capability yes } } }",
    { capabilities },
  );
  expect(aggregate.coverage.filter(({ yes }) => yes === 0)).toEqual([]);
}
