// Compiled and run against an installed package, as a user's program would be.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { check, type Finding, lint, parseStatement, type Statement, supports } from "capgraph";
import { type CapgraphOptions, createCapgraph, fetchStatement, UrlError } from "capgraph/node";

const examples = "node_modules/capgraph/examples/statements";
const statement: Statement = parseStatement(readFileSync(`${examples}/hospital.json`));
const findings: readonly Finding[] = lint(statement);

const options: CapgraphOptions = { database: ":memory:", logLevel: "silent", servers: [examples] };
const capgraph = await createCapgraph(options);
createServer(capgraph.handler).on("upgrade", capgraph.upgrade);
await capgraph.close();

console.log(
  JSON.stringify({
    exports: supports(statement, "Group/$export"),
    lints: Array.isArray(findings),
    refuses: await fetchStatement("no URL").catch((error) => error instanceof UrlError),
  }),
);

// Never called: types that had decayed to `any` would let these through.
export function mistakes(): void {
  // @ts-expect-error
  check(statement, statement, { level: "MUST" });
  // @ts-expect-error
  createCapgraph({ logLevel: "loud" });
  // @ts-expect-error
  fetchStatement("", { timeoutMs: "1s" });
}
