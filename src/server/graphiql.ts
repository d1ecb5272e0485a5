import { readdirSync, readFileSync } from "node:fs";
import type { GraphiQLOptions } from "graphql-yoga";
import { PACKAGE_ROOT } from "./version.ts";

const EXAMPLES = new URL("schema/examples/", PACKAGE_ROOT);

/** The whole page, scripts and all, so that it works offline. It opens on the example operations. */
export async function renderGraphiQL(options: GraphiQLOptions): Promise<string> {
  // Several megabytes, which most processes never need.
  const offline = await import("@graphql-yoga/render-graphiql");
  const defaultTabs = readdirSync(EXAMPLES)
    .sort()
    .map((name) => ({ query: readFileSync(new URL(name, EXAMPLES), "utf8") }));
  return offline.renderGraphiQL({ ...options, title: "capgraph", defaultTabs });
}
