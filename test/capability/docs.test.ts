import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BUILT_IN_GUIDES } from "../../src/capability/known-guides.ts";
import { parseCapability } from "../../src/capability/parse.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { ask } from "./setup.ts";

const page = readFileSync(new URL("../../docs/capabilities.md", import.meta.url), "utf8");

/** The cells of the table whose first column has this heading. */
function table(heading) {
  const text = page.split(/\r?\n\r?\n/).find((block) => block.startsWith(`| ${heading} |`));
  const [, , ...lines] = text.split(/\r?\n/);
  const cellsOf = (line) => line.slice(2, -2).replaceAll("`", "").split(" | ");
  return lines.map((line) => cellsOf(line.replaceAll("\\|", "|")));
}

describe("docs/capabilities.md", () => {
  const shape = parseStatement(/```yaml\s(.*?)```/s.exec(page)[1]);

  it.each(table("You ask"))("%s prints as %s and is %s", (text, capability, verdict) => {
    expect(ask(shape, text)).toMatchObject({ capability, verdict });
  });

  it.each(table("Request"))("%s needs %s", (request, needs) => {
    const declared = parseCapability(request).parts.filter(({ kind }) => kind !== "REQUEST");
    expect(declared.map(({ text }) => text)).toEqual(needs.split(", "));
  });

  it("lists every built-in guide", () => {
    const guides = BUILT_IN_GUIDES.map(({ id, prefixes }) => [id, prefixes.join(", ")]);
    expect(Object.fromEntries(table("Guide"))).toEqual(Object.fromEntries(guides));
  });
});
