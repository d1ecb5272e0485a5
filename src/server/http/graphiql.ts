import { readdirSync, readFileSync } from "node:fs";
import type { GraphiQLOptions } from "graphql-yoga";
import { PACKAGE_ROOT } from "../version.ts";

const EXAMPLES = new URL("schema/examples/", PACKAGE_ROOT);

/**
 * GraphiQL reads `?query=` by itself, but takes variables only as an option. The browser fills that
 * from the URL's fragment, so they reach neither this page's markup nor a proxy's log.
 */
const PLACEHOLDER = "capgraph:variables";
const READ_VARIABLES = 'new URLSearchParams(location.hash.slice(1)).get("variables") ?? undefined';

/** The whole page, scripts and all, so that it works offline. It opens on the example operations. */
export async function renderGraphiQL(options: GraphiQLOptions): Promise<string> {
  // Several megabytes, which most processes never need.
  const offline = await import("@graphql-yoga/render-graphiql");
  const defaultTabs = readdirSync(EXAMPLES)
    .sort()
    .map((name) => ({ query: readFileSync(new URL(name, EXAMPLES), "utf8") }));
  const filled = { ...options, title: "capgraph", defaultTabs, variables: PLACEHOLDER };
  return offline.renderGraphiQL(filled).replace(JSON.stringify(PLACEHOLDER), READ_VARIABLES);
}
