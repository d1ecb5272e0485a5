import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import { buildSchema, printSchema } from "graphql";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { z } from "zod";
import { schema } from "../../src/graphql/schema.ts";
import { sendJson, startMock } from "../support/mock-server.ts";
import { built, runCli } from "../support/process.ts";
import { helpFacts } from "./surfaces/cli.ts";
import { configFacts, jsonFacts, lost, released, releasedFile } from "./surfaces/facts.ts";
import { declareTypes, tsc, typeFacts } from "./surfaces/library.ts";
import { schemaBreaks } from "./surfaces/schema.ts";
import { routeFacts } from "./surfaces/service.ts";
import { SURFACES } from "./surfaces/surfaces.ts";

const CONTRACT = process.env.TEST_CONTRACT;
const breaksFrom = (file) =>
  schemaBreaks(buildSchema(readFileSync(file, "utf8")), buildSchema(printSchema(schema)));

test.skipIf(!CONTRACT)("the schema offers all of the API contract, with its defaults", () => {
  expect(breaksFrom(CONTRACT)).toEqual([]);
});

describe("all that was released is still there", () => {
  beforeAll(() => declareTypes(built(".")));

  test("schema", () => {
    expect(breaksFrom(releasedFile("schema.graphql"))).toEqual([]);
  });

  test.each(Object.keys(SURFACES))("%s", { timeout: 180_000 }, async (name) => {
    expect(lost(released(name), await SURFACES[name](built("."), runCli))).toEqual([]);
  });

  test("a program that uses each signature compiles", { timeout: 180_000 }, async () => {
    // Against the declarations, as a user's program is.
    const project = built("consumer.tsconfig.json");
    const paths = {
      capgraph: ["./types/index.d.ts"],
      "capgraph/node": ["./types/node/index.d.ts"],
    };
    const base = resolve("test/contract/released/tsconfig.json");
    writeFileSync(project, JSON.stringify({ extends: base, compilerOptions: { paths } }));
    const { stdout } = await tsc("-p", project).catch((failure) => failure);
    expect(stdout).toBe("");
  });
});

describe("a check passes an addition, and fails a removal, a rename or another type", () => {
  const factBreaks = (factsOf) => (before, after) => lost(factsOf(before), factsOf(after));

  function declarations(text) {
    const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [names, body] = text.split(" / ");
    writeFileSync(join(folder, "index.d.ts"), `export { ${names} } from "./a.ts";\n`);
    writeFileSync(join(folder, "a.d.ts"), body);
    return typeFacts("entry", join(folder, "index.d.ts"));
  }
  const library = ({ names = "f", parameters = "a: A", members = "b: B;", b = '"x" | "y"' }) =>
    `${names} / export declare function f(${parameters}): void;\ninterface A {\n    ${members}\n}\ntype B = ${b};\n`;

  function help(options) {
    const command = new Command("c");
    for (const option of options) command.addOption(option);
    return helpFacts("c", command.helpInformation());
  }
  const flag = (flags, ...choices) =>
    choices.length > 0 ? new Option(flags).choices(choices) : new Option(flags);

  const sdl = ({ fields = "a(n: Int = 1, i: I): Int", input = "n: Int = 1" }) =>
    buildSchema(`type Query { z: Int ${fields} } input I { ${input} }`);
  const optional = z.string().optional();

  test.each([
    {
      surface: "schema",
      breaks: (before, after) => schemaBreaks(sdl(before), sdl(after)),
      before: {},
      added: { fields: "a(n: Int = 1, i: I, more: Int): Int b: Int" },
      broken: [
        { fields: "" },
        { fields: "b(n: Int = 1, i: I): Int" },
        { fields: "a(n: Int = 1, i: I): String" },
        { fields: "a(n: Int = 2, i: I): Int" },
        { input: "n: Int = 2" },
      ],
    },
    {
      surface: "library",
      breaks: factBreaks((parts) => declarations(library(parts))),
      before: {},
      added: {
        names: "f, g",
        parameters: "a: A, more?: string",
        members: "b: B;\n    c?: string;",
        b: '"x" | "y" | "z"',
      },
      broken: [
        { names: "" },
        { names: "f as g" },
        { parameters: "a: A[]" },
        { members: "c: B;" },
        { members: "b?: B;" },
        { b: '"x"' },
      ],
    },
    {
      surface: "commands",
      breaks: factBreaks(help),
      before: [flag("-f, --format <f>", "a", "b")],
      added: [flag("-f, --format <f>", "a", "b", "c"), flag("--more")],
      broken: [
        [],
        [flag("-f, --form <f>", "a", "b")],
        [flag("--format <f>", "a", "b")],
        [flag("-f, --format")],
        [flag("-f, --format <f>", "a")],
      ],
    },
    {
      surface: "configuration",
      breaks: factBreaks((shape) => configFacts(z.toJSONSchema(z.array(z.object(shape))))),
      before: { a: optional },
      added: { a: z.union([z.string(), z.array(z.string())]).optional(), b: optional },
      broken: [{}, { b: optional }, { a: z.number().optional() }, { a: z.string() }],
    },
    {
      surface: "output",
      breaks: factBreaks((value) => jsonFacts(value, "$")),
      before: { rows: [{ a: 1 }] },
      added: { rows: [{ a: 2, b: 3 }], more: true },
      broken: [{ rows: [{}] }, { rows: [{ b: 1 }] }, { rows: [{ a: "1" }] }, { rows: { a: 1 } }],
    },
  ])("$surface", ({ breaks, before, added, broken }) => {
    expect(breaks(before, added)).toEqual([]);
    expect(broken.filter((after) => breaks(before, after).length === 0)).toEqual([]);
  });

  test("routes", async () => {
    // It answers as a service would that had lost every route but the WebSocket.
    const mock = await startMock((_request, response) => sendJson(response, {}, 404));
    new WebSocketServer({ server: mock.server });
    const promised = released("routes");
    expect(lost(promised, await routeFacts(`${mock.url}/graphql`))).toEqual(
      promised.filter((fact) => !fact.startsWith("WebSocket")),
    );
  });
});
