import { afterAll, beforeEach, inject, vi } from "vitest";
import * as build from "../../src/server/http/console-folder.ts";
import { closeBrowser } from "./browser.ts";

// A service started from the source serves this run's build of the console.
beforeEach(() => {
  vi.spyOn(build, "CONSOLE_FOLDER", "get").mockReturnValue(`${inject("build").folder}/console`);
});
afterAll(closeBrowser);
