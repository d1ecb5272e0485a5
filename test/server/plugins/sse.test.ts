import { createClient } from "graphql-sse";
import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";

const EVENTS = "subscription ($after: String!) { events(after: $after) { cursor } }";

test.each([
  ["a missing variable", EVENTS, {}, "BAD_USER_INPUT"],
  ["a variable of another type", EVENTS, { after: 1 }, "BAD_USER_INPUT"],
  ["an unknown field", "subscription { nope }", {}, "GRAPHQL_VALIDATION_FAILED"],
])("an SSE client is told of %s in an event", async (_, query, variables, code) => {
  const { url } = await startCapgraph();
  const results = [];
  for await (const result of createClient({ url, retryAttempts: 0 }).iterate({ query, variables }))
    results.push(result);
  expect(results).toMatchObject([{ errors: [{ extensions: { code } }] }]);
});
