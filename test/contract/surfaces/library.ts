import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import * as core from "../../../src/index.ts";
import * as node from "../../../src/node/index.ts";

const ENTRIES = [
  ["capgraph", "index.d.ts", core],
  ["capgraph/node", "node/index.d.ts", node],
];
/** Its type is that of the configuration, which is a surface of its own. */
const OPTIONS = "server/config/options.d.ts";

export const tsc = (...args) =>
  promisify(execFile)(process.execPath, ["node_modules/typescript/bin/tsc", ...args]);

/** Writes the source's type declarations into the folder `types` of a build. */
export const declareTypes = (build) =>
  tsc("--emitDeclarationOnly", "--noCheck", "--removeComments", "--outDir", join(build, "types"));

/** What the entries export at run time, and every declaration that their types reach. */
export function libraryFacts(build) {
  return ENTRIES.flatMap(([entry, file, exported]) => [
    ...Object.entries(exported).map(([name, value]) => `${entry} has the ${typeof value} ${name}`),
    ...typeFacts(entry, join(build, "types", file)),
  ]);
}

/** Relies on tsc's layout: a declaration begins at the margin, and has a member on each line. */
export function typeFacts(entry, file) {
  const facts = [];
  const seen = new Set();
  function visit(from, name) {
    if (seen.has(`${from} ${name}`) || from.endsWith(OPTIONS)) return;
    seen.add(`${from} ${name}`);
    const { links, declarations } = readModule(from);
    if (links.has(name)) return visit(...links.get(name));
    const text = declarations.get(name);
    if (!text) return;
    facts.push(...declarationFacts(name, text));
    for (const word of text.match(/\b[A-Z]\w*/g) ?? []) visit(from, word);
  }
  for (const name of readModule(file).links.keys()) {
    facts.push(`${entry} exports ${name}`);
    visit(file, name);
  }
  return facts;
}

function readModule(file) {
  const links = new Map();
  const declarations = new Map();
  for (const text of readFileSync(file, "utf8").split(/\n(?=[a-z])/)) {
    const [, names, path] = /^\w+ (?:type )?(\*|\{.*\}) from "(\..*)\.[tj]s"/.exec(text) ?? [];
    const source = path && join(dirname(file), `${path}.d.ts`);
    if (names === "*") for (const link of readModule(source).links) links.set(...link);
    for (const [, name, alias] of names?.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g) ?? []) {
      links.set(alias ?? name, [source, name]);
    }
    const bare = text.replace(/^(export )?(declare )?/, "").trim();
    const [, name] = /^(?:interface|type|class|function|const) (\w+)/.exec(bare) ?? [];
    if (name) declarations.set(name, bare);
  }
  return { links, declarations };
}

/** A fact for each member, parameter and alternative, so that one more of them loses nothing. */
function declarationFacts(name, text) {
  const [, parameters, result] = /^function \w+\((.*)\): (.*);$/s.exec(text) ?? [];
  if (result) {
    const types = split(parameters, ",").map((each) => {
      const [binding, type] = split(each, ":");
      return `${binding.endsWith("?") ? "optional " : ""}${type}`;
    });
    return [...types.map((type, at) => `${name}(${at}): ${type}`), `${name}(): ${result}`];
  }
  const [, alternatives] = /^type \w+ = (.*);$/.exec(text) ?? [];
  if (alternatives) return split(alternatives, "|").map((each) => `${name} = ${each}`);
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => /\w/.test(line))
    .map((line) => `${name}: ${line}`);
}

/** At each separator that is outside all brackets. */
function split(text, separator) {
  const parts = [""];
  let depth = 0;
  for (const token of text.match(/=>|./gs) ?? []) {
    depth += Number("<([{".includes(token)) - Number(">)]}".includes(token));
    if (token === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.replace(/\s+/g, " ").trim()).filter(Boolean);
}
