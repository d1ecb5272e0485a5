import { inject, vi } from "vitest";

// A service started from the source serves this run's build of the console.
vi.mock("../../src/server/http/console-folder.ts", () => ({
  CONSOLE_FOLDER: `${inject("build").folder}/console`,
}));
