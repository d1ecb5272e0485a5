import { readFileSync } from "node:fs";

/** The package's own folder: two levels up from here, in the source and in the build alike. */
export const PACKAGE_ROOT = new URL("../../", import.meta.url);

export const VERSION: string = JSON.parse(
  readFileSync(new URL("package.json", PACKAGE_ROOT), "utf8"),
).version;
