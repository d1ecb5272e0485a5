// Runs the bundle of `analyze` on the examples, so that the functions that it uses are compiled.

import { readdirSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { loadCompiled } from "../src/cli/compiled-script.ts";

const EXAMPLES = "examples/statements";

const { exported, save } = loadCompiled<typeof import("../src/cli/commands/analyze/file.ts")>(
  String(process.argv[2]),
);
for (const name of readdirSync(EXAMPLES)) {
  for (const format of ["text", "json"]) {
    const args = [`${EXAMPLES}/${name}`, "--format", format];
    if (!(await exported.analyzeFile(args))) throw new Error(`analyze failed on ${name}.`);
  }
}
// The bytecode is loaded before `analyze` sets its flag, and has to be saved without it.
setFlagsFromString("--opt");
save();
// Findings in the examples are no failure.
process.exitCode = 0;
