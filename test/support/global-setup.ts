import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleCli, ROOT, transpile } from "../../scripts/bundle.ts";

/** Builds the product for the tests that run it as a process, in a folder of this run's own. */
export default async function setup(project) {
  // Every start of Node would read the machine's extra certificates, which only npm may need.
  project.provide("extraCertificates", process.env.NODE_EXTRA_CA_CERTS);
  delete process.env.NODE_EXTRA_CA_CERTS;

  // Beside dist, so that it finds node_modules and the package's files as dist does.
  const folder = mkdtempSync(join(ROOT, ".test-build-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);

  async function build() {
    try {
      await transpile(folder);
      await bundleCli(folder);
      const consoleFailure = process.env.TEST_BROWSER && (await failureOfConsole(folder));
      project.provide("build", { folder, consoleFailure });
    } catch (error) {
      // Only the tests that need the build fail.
      project.provide("build", { failure: error.message });
    }
  }
  await build();
  project.onTestsRerun(build);
  return remove;
}

async function failureOfConsole(folder) {
  const { buildConsole } = await import("../../scripts/console.ts");
  return buildConsole(folder).catch((error) => error.message);
}
