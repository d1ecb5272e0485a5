import { readdirSync, readFileSync } from "node:fs";
import { auditServer } from "graphql-http";
import { expect, test } from "vitest";
import { startCapgraph } from "../../support/capgraph.ts";

test("graphql-http's audits find no error", async () => {
  const results = await auditServer({ url: (await startCapgraph()).url });

  expect(results.length).toBeGreaterThan(50);
  expect(
    results
      .filter(({ status }) => status === "error")
      .map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});

test("a browser gets GraphiQL, which needs no other host and opens on the examples", async () => {
  const { url } = await startCapgraph();
  const response = await fetch(url, { headers: { accept: "text/html" } });
  const page = await response.text();
  const markup = page.replace(/(<(script|style)\b[^>]*>)[\s\S]*?<\/\2>/g, "$1");
  const names = readdirSync("schema/examples").map(
    (file) => /^\w+ \w+/m.exec(readFileSync(`schema/examples/${file}`, "utf8"))[0],
  );

  expect(response.headers.get("content-type")).toContain("text/html");
  expect(page.includes("renderYogaGraphiQL")).toBe(true);
  expect(markup.match(/(?:src|href)=["']?(?:https?:)?\/\/[^\s>]+/g)).toBeNull();
  expect(names).toContain("query BulkExport");
  expect(names.filter((name) => !page.includes(name))).toEqual([]);
});
