import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

interface Compiled<Exported> {
  readonly exported: Exported;
  /** Keeps the bytecode of all that has run so far, for later loads. */
  save(): void;
}

/** Runs a CommonJS file, from its saved bytecode if this same Node saved any. */
export function loadCompiled<Exported>(filename: string): Compiled<Exported> {
  const cache = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
  const script = new Script(
    `(function (module, require, __filename) {${readFileSync(filename, "utf8")}\n})`,
    { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined },
  );
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(filename), filename);
  return {
    exported: module.exports as Exported,
    save: () => writeFileSync(cache, script.createCachedData()),
  };
}
