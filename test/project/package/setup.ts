import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { inject, onTestFinished } from "vitest";
import { ROOT } from "../../../scripts/bundle.ts";

export const SLOW = { timeout: 600_000 };

/** Without what `npm test` adds, which would lend this checkout's tools to an installation. */
const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_(ENV|PATH)$|npm_(package|lifecycle|config_local_prefix))/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(":"),
  NODE_EXTRA_CA_CERTS: inject("extraCertificates"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Gives standard output, and throws with all the output unless the command succeeds. */
export async function run(cwd, [command, ...args], env = {}) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...ENV, ...env } })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** A folder outside the checkout, with a clone of the last commit in it. */
export async function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-package-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  await run(folder, ["git", "clone", "--quiet", ROOT, "clone"]);
  return { folder, clone: join(folder, "clone") };
}

/** Starts a service, and gives the URL that it prints. It is killed when the test ends. */
export async function startService(cwd, [command, ...args], env = {}) {
  const child = spawn(command, args, { cwd, env: { ...ENV, ...env } });
  const exited = once(child, "close");
  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    return (await exited)[0];
  }
  onTestFinished(() => stop("SIGKILL"));
  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
        const printed = /http:\/\/\S+\/graphql/.exec(output);
        if (printed) resolve(printed[0]);
      });
    }
    exited.then(() => reject(new Error(`It ended before it printed a URL:\n${output}`)), reject);
  });
  return { url, stop };
}
