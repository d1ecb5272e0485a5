import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { bearer, open, TOKENS } from "../../support/access.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";

const SAMPLES = { servers: ["examples/statements"] };

const get = (capgraph, path, headers = {}) => fetch(new URL(path, capgraph.url), { headers });

/** Throws unless it is well-formed XML. */
async function textsOf(response) {
  const texts = [];
  const parser = new SaxesParser();
  parser.on("text", (text) => text.trim() && texts.push(text));
  parser.write(await response.text()).close();
  return texts;
}

test("a badge follows its server's health, with a sign and a word", async () => {
  const fhir = await startFhir();
  const capgraph = await startCapgraph({
    servers: [`lab=${fhir.url}`],
    checkInterval: 0.03,
    hostRate: 1000,
  });
  const texts = async () => textsOf(await get(capgraph, "/badge/lab.svg?fresh=1"));

  await expect.poll(texts).toEqual(["lab: ● Up", "lab", "● Up"]);
  fhir.status = 500;
  await expect.poll(texts).toEqual(["lab: ■ Down", "lab", "■ Down"]);
  expect(Object.fromEntries((await get(capgraph, "/badge/lab.svg")).headers)).toMatchObject({
    "content-type": "image/svg+xml; charset=utf-8",
    "cache-control": "no-cache",
    "x-content-type-options": "nosniff",
  });
});

test("what names no server is not found, and is not repeated", async () => {
  const capgraph = await startCapgraph(SAMPLES);
  for (const name of ["nobody.svg", "lab", "lab.png", ".svg", "%E0%A4%A.svg", "%3Cb%3E.svg"]) {
    const response = await get(capgraph, `/badge/${name}`);
    expect([response.status, await response.text()]).toEqual([
      404,
      expect.stringMatching(/^[^<]*No server has that id[^<]*$/),
    ]);
  }
});

test("a badge needs the read scope, whether or not its server exists", async () => {
  const capgraph = await startCapgraph({ ...SAMPLES, ...TOKENS });
  const statusOf = async (id, token) =>
    (await get(capgraph, `/badge/${id}.svg`, bearer(token))).status;

  expect(await statusOf("lab")).toBe(401);
  expect(await statusOf("nobody")).toBe(401);
  expect(await statusOf("lab", "report-token")).toBe(403);
  expect(await statusOf("lab", "read-token")).toBe(200);
});

test.each([
  ["can", { ...TOKENS, publicRead: true }, 200],
  ["cannot, on a server with no tokens,", {}, 403],
])("another site %s show a badge", async (_can, access, status) => {
  const { url } = await startCapgraph({ ...SAMPLES, ...access });
  const response = await open(new URL("/badge/lab.svg", url), { "sec-fetch-site": "cross-site" });
  expect(response.statusCode).toBe(status);
});
