import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { graphql } from "../../generated/index.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { folderOf } from "../../support/samples.ts";
import { statement } from "../../support/statements.ts";

const FromSource = graphql(`
  query FromSource($source: StatementSource!) {
    statement(source: $source) { software { name } }
  }
`);

const READ = { data: { statement: { software: { name: "Sample FHIR" } } } };
const BLOCKED = {
  data: { statement: null },
  errors: [
    {
      message: expect.stringContaining("--allow-network"),
      extensions: { code: "ADDRESS_BLOCKED" },
    },
  ],
};
const readUrl = (capgraph, url) => capgraph.request(FromSource, { source: { url } });

// Every one of these is a spelling of the mock's own address.
test.each(["127.0.0.1", "localhost", "127.1", "2130706433", "[::ffff:127.0.0.1]"])(
  "a URL from the API may not reach %s",
  async (host) => {
    const mock = await startFhir();

    expect(await readUrl(await startCapgraph(), `http://${host}:${mock.port}`)).toMatchObject(
      BLOCKED,
    );
    expect(mock.requests).toEqual([]);
  },
);

test("an allowed network is reached", async () => {
  const mock = await startFhir();
  const capgraph = await startCapgraph({ allowNetworks: ["127.0.0.0/8"] });

  expect(await readUrl(capgraph, mock.url)).toEqual(READ);
});

test("the operator's URL is trusted, and that opens nothing else on its host", async () => {
  const mock = await startFhir();
  const capgraph = await startCapgraph({ servers: [`a=${mock.url}/a`] });

  expect(await capgraph.request(FromSource, { source: { server: "a" } })).toEqual(READ);
  expect(await readUrl(capgraph, `${mock.url}/other`)).toMatchObject(BLOCKED);
  expect(mock.count("/other")).toBe(0);
});

// Only Linux gives all of 127.0.0.0/8 to the loopback interface.
test.runIf(process.platform === "linux")("a redirect may not leave what is allowed", async () => {
  let reached = 0;
  const outside = createServer((_request, response) => {
    reached++;
    sendJson(response, statement(), 200, { connection: "close" });
  });
  await once(outside.listen(0, "127.0.0.2"), "listening");
  onTestFinished(() => void outside.close());
  const location = `http://127.0.0.2:${outside.address().port}/metadata`;
  const mock = await startMock((_request, response) => response.writeHead(302, { location }).end());

  const narrow = await startCapgraph({ allowNetworks: ["127.0.0.1/32"] });
  expect(await readUrl(narrow, mock.url)).toMatchObject(BLOCKED);
  expect([mock.count("/metadata"), reached]).toEqual([1, 0]);

  const wide = await startCapgraph({ allowNetworks: ["127.0.0.1", "127.0.0.2"] });
  expect(await readUrl(wide, mock.url)).toEqual(READ);
});

test("the API never reads a file", async () => {
  const folder = folderOf({ "own.json": statement(), metadata: statement() });
  const file = join(folder, "own.json");
  const capgraph = await startCapgraph();

  for (const path of [file, folder, pathToFileURL(file).href, pathToFileURL(folder).href]) {
    for (const source of [{ url: path }, { document: path }, { server: path }]) {
      const answer = await capgraph.request(FromSource, { source });
      expect(answer.data, JSON.stringify(source)).toEqual({ statement: null });
      expect(JSON.stringify(answer)).not.toMatch(/Sample FHIR|INTERNAL_SERVER_ERROR/);
    }
  }
});
