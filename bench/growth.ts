/** Time and memory at the usual size and at ten times it, each in a process of its own. */
import { execFileSync } from "node:child_process";
import { stringify } from "yaml";
import { serve } from "../src/server/serve.ts";
import { resource, statement } from "../test/support/statements.ts";
import { xmlOf } from "./fleet/xml.ts";

interface Case {
  readonly usual: number;
  readonly unit: string;
  request(size: number): { query: string; variables: object };
}

/** Ten times the input may take this many times as much, for noise and for sorting. */
const MOST_GROWTH = 20;

const times = <Item>(count: number, make: (at: number) => Item): Item[] =>
  Array.from({ length: count }, (_, at) => make(at));

const statementAs = (write: (tree: object) => string): Case => ({
  usual: 150,
  unit: "resources",
  request(size) {
    const params = times(20, (at) => `p${at}`);
    const tree = statement(times(size, (at) => resource(`Type${at}`, { params })));
    return {
      query: "query ($d: String!) { statement(source: { document: $d }) { resources { type } } }",
      variables: { d: write(tree) },
    };
  },
});

const CASES: Record<string, Case> = {
  "Statement, JSON": statementAs((tree) => JSON.stringify(tree)),
  "Statement, XML": statementAs(xmlOf),
  "Statement, YAML": statementAs((tree) => stringify(tree)),
  "Import, CSV, dry run": {
    usual: 3000,
    unit: "rows",
    request: (size) => ({
      query:
        "mutation ($d: String!) { importServers(document: $d, dryRun: true) { created userErrors { message } } }",
      variables: {
        d: `name,url\n${times(size, (at) => `Clinic ${at},http://127.0.0.1:1/${at}/r4\n`).join("")}`,
      },
    }),
  },
  "Expression list": {
    usual: 500,
    unit: "expressions",
    request: (size) => ({
      query:
        "query ($d: String!, $c: [String!]!) { statement(source: { document: $d }) { explain(capabilities: $c) { verdict reason } } }",
      variables: { d: JSON.stringify(statement()), c: times(size, (at) => `Patient?p${at}`) },
    }),
  },
};

const [name = "", size] = process.argv.slice(2);
const chosen = CASES[name];
if (chosen) console.log(JSON.stringify(await measure(chosen, Number(size))));
else report();

function report(): void {
  console.log("| Input | Usual size | CPU time | At ten times | Memory | At ten times |");
  console.log("|---|---|---|---|---|---|");
  for (const [name, { usual, unit }] of Object.entries(CASES)) {
    const [small, large] = [usual, usual * 10].map((size) => {
      const args = [...process.execArgv, String(process.argv[1]), name, String(size)];
      return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
    });
    console.log(
      `| ${name} | ${usual} ${unit} | ${small.ms} ms | ${large.ms} ms | ${small.mb} MB | ${large.mb} MB |`,
    );
    // The heap grows in steps, so a small input may show no growth at all.
    if (large.ms > small.ms * MOST_GROWTH || large.mb > Math.max(small.mb, 10) * MOST_GROWTH)
      process.exitCode = 1;
  }
}

async function measure({ request }: Case, size: number): Promise<{ ms: number; mb: number }> {
  const limits = { expressions: 5000 };
  const service = await serve({ port: 0, database: ":memory:", logLevel: "silent", limits });
  async function send(body: string): Promise<void> {
    const headers = { "content-type": "application/json" };
    const answer = await (await fetch(service.url, { method: "POST", headers, body })).text();
    if (answer.includes('"message"')) throw new Error(answer.slice(0, 500));
  }
  await send(JSON.stringify(request(5)));
  const body = JSON.stringify(request(size));
  const [cpu, rss] = [process.cpuUsage(), process.memoryUsage.rss()];
  await send(body);
  const { user, system } = process.cpuUsage(cpu);
  const grown = process.resourceUsage().maxRSS * 1024 - rss;
  await service.close();
  return { ms: Math.round((user + system) / 1000), mb: Math.round(grown / 2 ** 20) };
}
