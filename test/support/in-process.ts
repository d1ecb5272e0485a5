import { Readable } from "node:stream";
import v8 from "node:v8";
import { onTestFinished, vi } from "vitest";
import { createProgram } from "../../src/cli/program.ts";
import { run } from "../../src/cli/terminal/exit.ts";

/** A command has the process's streams, variables and folder to itself, so commands take turns. */
let turn = Promise.resolve();

/** Runs a command line in this process, with the result that a process of its own would give. */
export function runInProcess(args, options) {
  // A command that hangs fails its own test, and must not keep its turn for ever.
  const abandoned = new Promise((resolve) => onTestFinished(() => void resolve()));
  const result = turn.then(() => runAlone(args, options, abandoned));
  turn = result.catch(() => {});
  return result;
}

async function runAlone(args, { env, cwd, input }, abandoned) {
  const before = { env: { ...process.env }, cwd: process.cwd() };
  const output = { stdout: "", stderr: "" };
  const spies = [
    ...Object.keys(output).map((name) =>
      vi.spyOn(process[name], "write").mockImplementation((text) => {
        output[name] += text;
        return true;
      }),
    ),
    vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)])),
    // What a command tunes for its own short life must not hold for the tests after it.
    vi.spyOn(v8, "setFlagsFromString").mockImplementation(() => {}),
  ];
  Object.assign(process.env, env);
  process.chdir(cwd);
  try {
    await Promise.race([run(createProgram(), args), abandoned]);
    return { code: process.exitCode ?? 0, signal: null, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(before.cwd);
    for (const name of Object.keys(env)) delete process.env[name];
    Object.assign(process.env, before.env);
    for (const spy of spies) spy.mockRestore();
  }
}
