import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Metafile, type Plugin } from "esbuild";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SRC = join(ROOT, "src");

/** What a command needs to read a file. All else is imported from the modules beside the bundle. */
const BUNDLED_MODULES =
  /^(cli|node|library|analysis|capability|statement)\/|^server\/(version|config\/flags)\.ts$/;
const BUNDLED_PACKAGES = /^commander$/;
/** Slow to load, and not needed for JSON. commander requires the last, and we never make it spawn. */
const LOADED_ON_USE = /^(saxes|yaml|node:child_process)$/;
/** These define error classes, which must exist only once for `instanceof` to hold. */
const SHARED_MODULES = ["statement/errors.ts", "capability/expression.ts"];

const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  format: "esm",
  target: "node20",
  logLevel: "silent",
} as const;

const FOR_CLI = {
  ...COMMON,
  platform: "node",
  // V8 builds the sets of a \p{…} literal as it loads a file, but of `new RegExp` only when reached.
  supported: { "regexp-unicode-property-escapes": false },
} as const;

/**
 * Replaces `outdir/cli` with a few bundled files, since loading many small ones is most of a short
 * command's time. They stay two levels below the package, as `import.meta.url` paths expect.
 */
export async function bundleCli(outdir: string): Promise<void> {
  const cli = join(outdir, "cli");
  rmSync(cli, { recursive: true, force: true });
  const { metafile } = await build({
    ...FOR_CLI,
    entryPoints: ["src/cli/main.ts"],
    outdir: cli,
    outExtension: { ".js": ".mjs" },
    splitting: true,
    // commander is CommonJS, and requires Node's built-ins.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
    metafile: true,
    plugins: [loadOnUse(), keepTogether("./cli/commands/analyze/run.ts"), leaveOut(externalToCli)],
  });
  writeFileSync(join(cli, "LICENSES.txt"), licencesOf(metafile));
  await bundleLauncher(cli);
  await bundleAnalyzeFile(cli);
}

async function bundleLauncher(cli: string): Promise<void> {
  await build({
    ...FOR_CLI,
    format: "cjs",
    entryPoints: ["src/cli/launch.ts"],
    outfile: join(cli, "main.js"),
    define: { "import.meta.dirname": "__dirname" },
  });
  chmodSync(join(cli, "main.js"), 0o755);
  writeFileSync(join(cli, "package.json"), '{ "type": "commonjs" }\n');
}

/** One script with all that `analyze` needs for a file, and its bytecode after a few examples. */
async function bundleAnalyzeFile(cli: string): Promise<void> {
  const outfile = join(cli, "analyze-file.js");
  await build({
    ...FOR_CLI,
    format: "cjs",
    entryPoints: ["src/cli/commands/analyze/file.ts"],
    outfile,
    // It is read at every run, and never shows in a stack trace.
    minify: true,
    banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename);' },
    define: { "import.meta.url": "ownUrl" },
    plugins: [loadOnUse(), leaveOutWhatUrlsNeed()],
  });
  // In a process of its own, because V8 refuses bytecode that was made under other flags.
  execFileSync(process.execPath, ["--import", "tsx", "scripts/save-bytecode.ts", outfile], {
    cwd: ROOT,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** `cli/source.ts` imports these on demand, and never for a file. */
function leaveOutWhatUrlsNeed(): Plugin {
  return {
    name: "leave-out-what-urls-need",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\.\// }, ({ kind, path }) =>
        kind === "dynamic-import" ? { path: asJs(path), external: true } : undefined,
      );
    },
  };
}

/** One file for each module, as `tsc` gives, but at once: no types are checked or declared. */
export async function transpile(outdir: string): Promise<void> {
  const modules = readdirSync(SRC, { recursive: true, encoding: "utf8" }).filter(
    (path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith(`console${sep}`),
  );
  await build({
    ...COMMON,
    entryPoints: modules.map((path) => join(SRC, path)),
    outbase: SRC,
    outdir,
    platform: "node",
    plugins: [leaveOut((specifier) => (specifier.startsWith(".") ? asJs(specifier) : specifier))],
  });
}

/** Puts a stand-in for each function and class of a package, which requires it at the first call. */
function loadOnUse(): Plugin {
  const namespace = "load-on-use";
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: LOADED_ON_USE }, ({ path, namespace: from }) =>
        from === namespace ? { path, external: true } : { path, namespace },
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => {
        const standIns = Object.entries(createRequire(import.meta.url)(path))
          .filter(([, value]) => typeof value === "function")
          .map(
            ([name]) => `export function ${name}(...args) {
              const { ${name}: real } = require("${path}");
              return new.target ? new real(...args) : real(...args);
            }`,
          );
        return { contents: standIns.join("\n") };
      });
    },
  };
}

/**
 * Makes one chunk of a module and all that it imports. esbuild groups modules by which `import()`s
 * reach them, so every one is made to reach these.
 */
function keepTogether(module: string): Plugin {
  const namespace = "keep-together";
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
        kind === "dynamic-import" && !externalToCli(path, resolveDir)
          ? { path: `./${relative(SRC, resolve(resolveDir, path))}`, namespace }
          : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: `import ${JSON.stringify(module)}; export * from ${JSON.stringify(path)};`,
        resolveDir: SRC,
      }));
    },
  };
}

/** `externalPath` gives what to import at run time, or nothing for an import that is bundled. */
function leaveOut(externalPath: (specifier: string, from: string) => string | undefined): Plugin {
  return {
    name: "leave-out",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ kind, path: specifier, resolveDir }) => {
        const path = kind === "entry-point" ? undefined : externalPath(specifier, resolveDir);
        return path === undefined ? undefined : { path, external: true };
      });
    },
  };
}

function externalToCli(specifier: string, from: string): string | undefined {
  if (isBuiltin(specifier)) return specifier;
  if (!specifier.startsWith(".")) return BUNDLED_PACKAGES.test(specifier) ? undefined : specifier;
  const module = relative(SRC, resolve(from, specifier)).replaceAll(sep, "/");
  if (module.startsWith("../")) return undefined;
  const isBundled = BUNDLED_MODULES.test(module) && !SHARED_MODULES.includes(module);
  return isBundled ? undefined : `../${asJs(module)}`;
}

function asJs(path: string): string {
  return path.replace(/\.ts$/, ".js");
}

function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const read = (file: string) => readFileSync(resolve(ROOT, folder, file), "utf8").trim();
    const { name, version, license, author } = JSON.parse(read("package.json"));
    const file = readdirSync(resolve(ROOT, folder)).find((each) => /^licen[cs]e/i.test(each));
    const text = file
      ? read(file)
      : `By ${author?.name ?? author}. Its package has no licence file.`;
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  return ["The files in this folder include these packages.\n", ...notices].join("\n---\n\n");
}
