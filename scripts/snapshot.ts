// Records today's interfaces as released. See docs/compatibility.md.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lexicographicSortSchema, parse, print, printSchema, visit } from "graphql";
import { schema } from "../src/graphql/schema.ts";
import { asText, releasedFile } from "../test/contract/surfaces/facts.ts";
import { declareTypes } from "../test/contract/surfaces/library.ts";
import { SURFACES } from "../test/contract/surfaces/surfaces.ts";
import { bundleCli, ROOT, transpile } from "./bundle.ts";

const withoutDescriptions = visit(parse(printSchema(lexicographicSortSchema(schema))), {
  StringValue: (_node, key) => (key === "description" ? null : undefined),
});
writeFileSync(releasedFile("schema.graphql"), `${print(withoutDescriptions)}\n`);

// Beside dist, so that it finds node_modules as dist does.
const folder = mkdtempSync(join(ROOT, ".test-build-"));
try {
  await transpile(folder);
  await bundleCli(folder);
  await declareTypes(folder);
  for (const [name, factsOf] of Object.entries(SURFACES)) {
    writeFileSync(releasedFile(`${name}.txt`), asText(await factsOf(folder)));
  }
} finally {
  rmSync(folder, { recursive: true });
}
