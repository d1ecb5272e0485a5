import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "./bundle.ts";

/** Builds the console, with its libraries and their licences, into `outdir/console`. */
export async function buildConsole(outdir: string): Promise<void> {
  await build({
    configFile: false,
    root: join(ROOT, "src/console"),
    // Relative, so that it works under any path prefix.
    base: "./",
    logLevel: "warn",
    // Vite would follow NODE_ENV, and give the tests React's development build.
    define: { "process.env.NODE_ENV": '"production"' },
    oxc: { jsx: { development: false } },
    build: {
      outDir: join(outdir, "console"),
      emptyOutDir: true,
      // The Content-Security-Policy admits no data: URL.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
      license: { fileName: "LICENSES.md" },
    },
  });
}
