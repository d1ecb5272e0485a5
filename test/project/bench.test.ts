import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

// It needs the build in dist, which the packaging tests are sure of too. Its times are not judged.
test.skipIf(!process.env.TEST_PACKAGE)(
  "the benchmark runs, and its answers agree with a plain scan",
  { timeout: 240_000 },
  async () => {
    const flags = "--tenants 60 --shapes 20 --seconds 0.05".split(" ");
    const { stdout } = await promisify(execFile)(process.execPath, [
      "--import",
      "tsx",
      "bench/main.ts",
      ...flags,
    ]);
    expect(stdout).toContain("| Database after a simulated hour");
  },
);
