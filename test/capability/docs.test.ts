import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BUILT_IN_GUIDES } from "../../src/capability/known-guides.ts";
import { parseCapability } from "../../src/capability/parse.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { ask } from "./setup.ts";

const read = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");
const [page, requests] = [read("capabilities.md"), read("requests.md")];
const statementIn = (text) => parseStatement(/```yaml\s(.*?)```/s.exec(text)[1]);

/** The cells of the first table that begins with these headings. */
function table(heading, from = page) {
  const text = from.split(/\r?\n\r?\n/).find((block) => block.startsWith(`| ${heading} |`));
  const [, , ...lines] = text.split(/\r?\n/);
  const cellsOf = (line) => line.slice(2, -2).replaceAll("`", "").split(" | ");
  return lines.map((line) => cellsOf(line.replaceAll("\\|", "|")));
}

describe("docs/capabilities.md", () => {
  const shape = statementIn(page);

  it.each(table("You ask"))("%s prints as %s and is %s", (text, capability, verdict) => {
    expect(ask(shape, text)).toMatchObject({ capability, verdict });
  });

  it.each(table("You ask | The evidence has the path"))("%s rests on %s", (text, path) => {
    expect(ask(shape, text).evidence).toEqual([{ path }]);
  });

  it("lists every built-in guide", () => {
    const guides = BUILT_IN_GUIDES.map(({ id, prefixes }) => [id, prefixes.join(", ")]);
    expect(Object.fromEntries(table("Guide"))).toEqual(Object.fromEntries(guides));
  });
});

describe("docs/requests.md", () => {
  it.each(table("Request", requests))("%s needs %s", (request, needs) => {
    const declared = parseCapability(request).parts.filter(({ kind }) => kind !== "REQUEST");
    expect(declared.map(({ text }) => text)).toEqual(needs.split(", "));
  });

  it.each(table("You ask", requests))("%s is %s", (text, verdict) => {
    expect(ask(statementIn(requests), text).verdict).toBe(verdict);
  });
});
