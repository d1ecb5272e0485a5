import { fileURLToPath } from "node:url";

/** Where the build puts the console. A module of its own, so that tests can name another build. */
export const CONSOLE_FOLDER: string = fileURLToPath(new URL("../../console/", import.meta.url));
