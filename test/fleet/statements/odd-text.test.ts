import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";
import { newDatabase } from "../../support/database.ts";
import { startFhir } from "../../support/mock-server.ts";
import { LOOPBACK, refresh, register, remove, serverOf } from "../../support/registry.ts";
import { expectFleetServed, GOOD, statementSaying } from "./setup.ts";

const FIELDS = "statement { software { name } } smart { issuer } freshness { error { message } }";

test.each([
  ["NUL", "a\0b"],
  ["a lone surrogate", "a\ud800b"],
  ["terminal escapes", "a\u001b[2J\u001b]0;title\u0007\u009bb"],
  ["__proto__", "__proto__"],
  ["constructor", "constructor"],
])("%s in a statement stays text, through a change and a restart", async (_, text) => {
  const options = { ...LOOPBACK, database: await newDatabase() };
  const first = await startCapgraph(options);
  const odd = await startFhir(GOOD, { issuer: text, token_endpoint: "/t", capabilities: [text] });
  await register(first, { id: "good", baseUrl: (await startFhir(GOOD)).url });
  await register(first, { id: "odd", baseUrl: odd.url });
  await refresh(first, "good");
  await refresh(first, "odd");
  odd.statement = statementSaying(text);
  const expected = {
    statement: { software: { name: text } },
    smart: { issuer: text },
    freshness: { error: null },
  };
  expect(await refresh(first, "odd", FIELDS)).toEqual(expected);
  await expectFleetServed(first, ["odd"]);
  await first.close();

  const second = await startCapgraph(options);
  expect(await serverOf(second, "odd", FIELDS)).toEqual(expected);
  await expectFleetServed(second, ["odd"]);
  const { events } = await second.query(
    "{ events(kinds: [CAPABILITIES]) { nodes { __typename } } }",
  );
  expect(events.nodes).toHaveLength(1);
  expect({}.polluted).toBeUndefined();
});

test.each(["a\0b", "a\ud800b"])("%j from a user never fails the database", async (text) => {
  const options = { ...LOOPBACK, database: await newDatabase() };
  const first = await startCapgraph(options);
  const { url } = await startFhir(GOOD);
  expect((await register(first, { id: text, baseUrl: url })).userErrors).toHaveLength(1);
  expect((await remove(first, text)).userErrors).toHaveLength(1);
  await register(first, { id: "a", baseUrl: `${url}/${text}`, organizations: [{ name: text }] });
  const { loadDefinitions } = await first.query(
    "mutation ($document: String!) { loadDefinitions(document: $document) { userErrors { message } } }",
    { document: JSON.stringify({ ...GOOD, kind: "requirements", url: `urn:${text}`, name: text }) },
  );
  expect(loadDefinitions.userErrors).toEqual([]);
  await first.close();

  const second = await startCapgraph(options);
  const { requirements } = await second.query("{ requirements { url } }");
  expect(requirements).toEqual([{ url: `urn:${text}` }]);
});
