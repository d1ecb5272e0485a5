import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { getOperationAST, parse, validate } from "graphql";
import { describe, expect, test } from "vitest";
import { schema } from "../../src/graphql/schema.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";

const FENCE = /^```(\w*).*\n([\s\S]*?)^```$/gm;
/** Stands for the reader's server in a page, and becomes a mock when the example runs. */
const EXAMPLE_ORIGIN = /https?:\/\/(?:[\w-]+\.)*example\.(?:org|com|net)(?::\d+)?/g;

const read = (path) => readFileSync(path, "utf8");
const filesIn = (folder, extension) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const pages = ["README.md", ...filesIn("docs", ".md")];

/** Each graphql block. A json block with only white space before it holds its variables. */
function examplesIn(text) {
  const blocks = [...text.matchAll(FENCE)];
  return blocks.flatMap((block, at) => {
    if (block[1] !== "graphql") return [];
    const next = blocks[at + 1];
    const adjoins = next && !text.slice(block.index + block[0].length, next.index).trim();
    const line = text.slice(0, block.index).split("\n").length;
    return [{ line, query: block[2], variables: adjoins && next[1] === "json" ? next[2] : "{}" }];
  });
}

function brokenLinks(page, text) {
  const prose = text.replace(FENCE, "").replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)/g)]
    .map(([, link]) => link)
    .filter((link) => {
      if (/^[a-z]+:/.test(link)) return false;
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), decodeURI(path)) : page;
      if (!existsSync(target)) return true;
      return anchor && target.endsWith(".md") && !anchorsIn(read(target)).includes(anchor);
    });
}

function anchorsIn(text) {
  return [...text.replace(FENCE, "").matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

describe("GraphQL examples", () => {
  const examples = [
    ...pages.flatMap((page) => examplesIn(read(page)).map((example) => ({ page, ...example }))),
    ...filesIn("schema/examples", ".graphql").map((page) => ({
      page,
      line: 1,
      query: read(page),
      variables: "{}",
    })),
  ];

  test.each(examples)("$page line $line runs on the samples", async ({ query, variables }) => {
    const document = parse(query);
    expect(validate(schema, document).map(String)).toEqual([]);
    if (getOperationAST(document)?.operation === "subscription") return;

    const mock = await startFhir(read("examples/statements/hospital.json"));
    const onMock = (text) => text.replace(EXAMPLE_ORIGIN, mock.url);
    const capgraph = await startCapgraph({
      servers: ["examples/statements"],
      definitions: ["examples/definitions"],
      allowNetworks: ["127.0.0.1"],
    });
    const data = await capgraph.query(onMock(query), JSON.parse(onMock(variables)));

    // A null at the top means that the example names something that is not there.
    expect(Object.keys(data).filter((field) => data[field] === null)).toEqual([]);
  });

  test("the README has some", () => {
    expect(examplesIn(read("README.md"))).not.toEqual([]);
  });

  test("variables come only from a json block that follows directly", () => {
    const block = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n`;
    const page = [
      block("graphql", "{ a }"),
      block("json", '{"x":1}'),
      block("graphql", "{ b }"),
      "The answer:",
      block("json", '{"b":2}'),
    ].join("\n");

    expect(examplesIn(page)).toEqual([
      { line: 1, query: "{ a }\n", variables: '{"x":1}\n' },
      { line: 9, query: "{ b }\n", variables: "{}" },
    ]);
  });
});

describe("links", () => {
  test.each(pages)("those in %s lead somewhere", (page) => {
    expect(brokenLinks(page, read(page))).toEqual([]);
  });

  test("the check finds a missing page and a missing heading", () => {
    const text = "[a](../README.md#limits) [b](gone.md) [c](../README.md#gone)";
    expect(brokenLinks("docs/new.md", text)).toEqual(["gone.md", "../README.md#gone"]);
  });

  test("the README lists every page", () => {
    const readme = read("README.md");
    expect(filesIn("docs", ".md").filter((page) => !readme.includes(`](${page})`))).toEqual([]);
  });
});

test("the files that the architecture page names are there", () => {
  const text = read("docs/architecture.md");
  const paths = [...text.matchAll(/`(?:src\/)?(\w+\/[\w/.-]+\.ts|(?<=src\/)[\w/]+)`/g)].map(
    ([, path]) => path,
  );
  expect(paths).toEqual(expect.arrayContaining(["directory", "fleet/query/find.ts"]));
  expect(
    paths.filter((path) => !existsSync(path.startsWith("test/") ? path : join("src", path))),
  ).toEqual([]);
});
