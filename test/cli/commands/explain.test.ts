import { expect, it } from "vitest";
import { startFhir } from "../../support/mock-server.ts";
import { runCli } from "../../support/process.ts";
import { resource, statement } from "../../support/statements.ts";
import { runJson, saved, tokensAt } from "../setup.ts";

const WORDS = "It is a required field if the subject field is not given.";
const searchParam = [
  { name: "patient", type: "reference", documentation: WORDS },
  { name: "subject", type: "reference" },
  { name: "code", type: "token" },
];
const server = statement([resource("Observation", { searchParam })]);
const SEARCH = "GET Observation?code=s3cret";

it("gives each verdict in order, with its evidence, and says why it fails", async () => {
  const { json, code, stderr } = await runJson([
    "explain",
    saved(server),
    "Observation.read",
    SEARCH,
    "Group",
  ]);
  expect([code, stderr]).toEqual([
    1,
    "capgraph: Not every verdict is YES: 1 YES, 1 NO, 1 UNKNOWN.\n",
  ]);
  expect(json).toMatchObject({
    verdict: "NO",
    answers: [
      { verdict: "YES", evidence: [{ path: "rest.resource[Observation].interaction[read]" }] },
      { verdict: "UNKNOWN", evidence: [{ quote: WORDS }] },
      { verdict: "NO", capability: "Group" },
    ],
  });
});

it.each(["text", "markdown"])(
  "quotes the server once in %s, and no search value",
  async (format) => {
    const args = ["explain", saved(server), SEARCH, "-f", format];
    const { stdout } = await runCli(args, { env: { COLUMNS: "400" } });
    expect(stdout).toMatch(/^(# )?Not known to be supported: 1 UNKNOWN\n/);
    expect(stdout.replaceAll("\\", "")).toContain(
      "at rest.resource[Observation].searchParam[patient]",
    );
    expect(stdout.split(WORDS)).toHaveLength(2);
    expect(stdout).not.toContain("s3cret");
  },
);

it("asks a server with its token, and passes when all is YES", async () => {
  const mock = await startFhir(server);
  const result = await runCli(["explain", mock.url, "Observation?code", "--bearer-token", "T"]);
  expect(result).toMatchObject({
    code: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Supported/),
  });
  expect(tokensAt(mock)).toEqual(["Bearer T"]);
});

it("knows from --definitions that one profile derives from another", async () => {
  const [url, baseDefinition] = ["lab", "result"].map(
    (id) => `https://guide.example/StructureDefinition/${id}`,
  );
  const definition = {
    resourceType: "StructureDefinition",
    url,
    baseDefinition,
    type: "Observation",
    derivation: "constraint",
  };
  const file = saved(statement([resource("Observation", { supportedProfile: [url] })]));
  const args = ["explain", file, `profile:${baseDefinition}`];
  expect((await runCli(args)).code).toBe(1);
  expect((await runCli([...args, "--definitions", saved(definition)])).code).toBe(0);
});
