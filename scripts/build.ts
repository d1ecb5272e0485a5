import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { bundleCli, ROOT } from "./bundle.ts";
import { buildConsole } from "./console.ts";

const dist = join(ROOT, "dist");
rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], {
  cwd: ROOT,
  stdio: "inherit",
});
await bundleCli(dist);
await buildConsole(dist);
