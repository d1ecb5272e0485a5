import { copyFileSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { copyDatabase } from "../../src/store/copy.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { newPostgres, newSqlitePath, ON_POSTGRES, queryDatabase } from "../support/database.ts";
import { serverOf } from "../support/registry.ts";
import { FIRST, SECOND, SMART } from "./format-1/inputs.ts";

const made = JSON.parse(readFileSync(new URL("format-2/made.json", import.meta.url), "utf8"));

function copy() {
  const path = newSqlitePath();
  copyFileSync(new URL("format-2/capgraph.sqlite", import.meta.url), path);
  return path;
}

/** Its servers are paused, and the address guard keeps them from being read again. */
async function open() {
  const database = ON_POSTGRES ? await newPostgres() : copy();
  if (ON_POSTGRES) await copyDatabase(copy(), database);
  vi.useFakeTimers({ toFake: ["Date"], now: made.ended });
  onTestFinished(() => vi.useRealTimers());
  return startCapgraph({ database, eventRetention: "36500d" });
}

test("the file is of format 2, and has a document with every kind of block", async () => {
  const path = copy();
  expect(await queryDatabase(path, "select * from capgraph_format")).toMatchObject([
    { version: 2 },
  ]);
  const rows = await queryDatabase(path, "select blocks from documents");
  const counts = rows.map(({ blocks }) => blocks.split(",").filter(Boolean).length);
  expect(new Set(counts)).toEqual(new Set([1, 4]));
});

test("documents, SMART and revisions, whether upgraded or new", async () => {
  const api = await open();
  const fields = `smart { tokenEndpoint scopes }
    revisions { nodes { statement { document } changes { removed } } }`;
  expect(await serverOf(api, "south", fields)).toEqual({
    smart: { tokenEndpoint: made.smart.token_endpoint, scopes: made.smart.scopes_supported },
    revisions: {
      nodes: [
        {
          statement: { document: made.documents[1] },
          changes: { removed: ["Goal", "Goal.read", "Goal.search-type"] },
        },
        { statement: { document: made.documents[0] }, changes: null },
      ],
    },
  });
  expect(await serverOf(api, "north", fields)).toMatchObject({
    smart: { tokenEndpoint: SMART.token_endpoint },
    revisions: {
      nodes: [SECOND, FIRST].map((tree) => ({ statement: { document: JSON.stringify(tree) } })),
    },
  });
});

test("a shape with a profile at its tenant's address, and events that a filter can test", async () => {
  const supports = `["profile:${made.south}/StructureDefinition/Group"]`;
  const { servers, events } = await (await open()).query(`{
    servers(where: { supports: ${supports} }) { nodes { id } }
    events(where: { tags: ["new"], supports: ${supports} }) { nodes { __typename serverId } }
  }`);
  expect(servers.nodes).toEqual([{ id: "south" }]);
  expect(events.nodes).toEqual(
    ["Health", "Capabilities", "Registry", "Health"].map((kind) => ({
      __typename: `${kind}Event`,
      serverId: "south",
    })),
  );
});
