import { parse, validate } from "graphql";
import { expect, onTestFinished, test, vi } from "vitest";
import { startDemo } from "../../examples/demo/demo.js";
import { schema } from "../../src/graphql/schema.ts";
import { serve } from "../../src/server/serve.ts";
import { apiAt } from "../support/capgraph.ts";

test("the demo's samples are read, its suggestions work, and a sample changes", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const said = [];
  const demo = await startDemo(serve, {
    port: 0,
    logLevel: "silent",
    say: (text) => said.push(text),
  });
  onTestFinished(demo.close);
  const { query } = apiAt(demo.url);
  const idsOf = async (operation) =>
    (await query(operation)).servers.nodes.map(({ id }) => id).sort();
  const ids = (where) => idsOf(`{ servers(where: { ${where} }) { nodes { id } } }`);

  const suggestions = said[0].match(/^ {2}\S.*$/gm);
  expect(suggestions.flatMap((text) => validate(schema, parse(text)).map(String))).toEqual([]);
  expect(await idsOf(suggestions[1])).toEqual(["harbor", "north", "north-sandbox"]);
  expect(await ids('tags: ["sample"], supports: ["Patient"]')).toHaveLength(8);
  expect(await ids('supports: ["smart:launch"]')).toHaveLength(5);
  // The story's first step. The next check, within 2 s, finds it.
  vi.advanceTimersByTime(5000);
  await expect.poll(() => ids('lacks: ["Observation?code"]')).toEqual(["harbor"]);
});
