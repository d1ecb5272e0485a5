import { execFile, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { jsonFacts } from "./facts.ts";

const HOSPITAL = "examples/statements/hospital.json";
const CLINIC = "examples/statements/clinic.xml";
const FAULTY = "test/contract/surfaces/faulty.json";
const CHECK = `--definitions examples/definitions --against examples/definitions/sample-core-server.json`;

/** Runs each command line as a process of `main`. */
const processesOf = (main) => (args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [main, ...args], (error, stdout) =>
      resolve({ code: error?.code ?? 0, stdout }),
    ),
  );

/** Every command, argument, flag, choice and variable that `--help` shows. */
export async function commandFacts(main, run = processesOf(main), path = []) {
  const { stdout } = await run([...path, "--help"]);
  const [, listed = ""] = /^Commands:\n(.*?)(\n\n|$(?!\n))/ms.exec(stdout) ?? [];
  const names = [...listed.matchAll(/^ {2}(?!help)(\w[\w-]*)/gm)].map(([, name]) => name);
  const below = await Promise.all(names.map((name) => commandFacts(main, run, [...path, name])));
  return [...helpFacts(["capgraph", ...path].join(" "), stdout), ...below.flat()];
}

export function helpFacts(command, help) {
  const needed = help.split("\n")[0].match(/<.*?>/g) ?? [];
  const options = help.match(/^ {2}-.*(\n {6,}\S.*)*/gm) ?? [];
  return [
    `${command} needs ${needed.length} arguments`,
    ...options.flatMap((option) => {
      const [, short, long, value] = /^ {2}(?:(-\w), )?(--[\w-]+)( <)?/.exec(option);
      const text = option.replace(/\s+/g, " ");
      const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
      const variable = /env: (\w+)/.exec(text)?.[1];
      return [
        value ? "takes a value" : "is a switch",
        short && `is also ${short}`,
        variable && `is also ${variable}`,
        ...choices.map((choice) => `takes ${choice}`),
      ].flatMap((fact) => (fact ? `${command} ${long} ${fact}` : []));
    }),
  ];
}

/** The keys of each command's JSON, and its exit code in each of these cases. */
export async function outputFacts(main, api, run = processesOf(main)) {
  const printing = [
    `analyze ${HOSPITAL} --assert Patient.read -f json`,
    `analyze ${CLINIC} --assert Group/$export -f json`,
    `analyze ${FAULTY} -f json`,
    `compare ${HOSPITAL} ${CLINIC} --exit-on-breaking -f json`,
    `check ${CLINIC} ${CHECK} -f json`,
    `explain ${HOSPITAL} Patient.read Patient.delete -f json`,
    `subset ${HOSPITAL} Patient -f json`,
    "which Patient.read -f json --api API",
    "which Patient.delete -f json --api API",
    "which search:chained -f json --api API",
    "servers -f json --api API",
    "import examples/endpoints.csv --dry-run -f json --api API",
    "export -f fhir --api API",
  ];
  const silent = [
    `analyze ${FAULTY}`,
    `compare ${HOSPITAL} ${CLINIC}`,
    "analyze missing.json",
    "analyze --no-such-flag",
  ];
  const facts = [...printing, ...silent].map(async (line) => {
    const args = line.split(" ").map((word) => (word === "API" ? api : word));
    const { code, stdout } = await run(args);
    const keys = printing.includes(line) ? jsonFacts(JSON.parse(stdout), `${args[0]} $`) : [];
    return [`${line} exits with ${code}`, ...keys];
  });
  return (await Promise.all([...facts, watchFacts(main, api)])).flat();
}

/** Replays the log up to its first change of capabilities, by when every kind has come. */
async function watchFacts(main, api) {
  const args = [main, "watch", "--after", "0", "-f", "json", "--api", api];
  const child = spawn(process.execPath, args, { timeout: 40_000 });
  const facts = [];
  for await (const line of createInterface(child.stdout)) {
    const event = JSON.parse(line);
    facts.push(...jsonFacts(event, `watch ${event.kind} $`));
    if (event.kind === "CAPABILITIES") break;
  }
  child.kill();
  return facts;
}
