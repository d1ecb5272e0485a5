import { join } from "node:path";
import { configJsonSchema } from "../../../src/server/config/options.ts";
import { commandFacts, outputFacts } from "./cli.ts";
import { configFacts } from "./facts.ts";
import { libraryFacts } from "./library.ts";
import { routeFacts, withService } from "./service.ts";

const mainOf = (build) => join(build, "cli/main.js");

/**
 * Each gives its facts as they are now. `build` is the folder of a build, with its declarations.
 * `run`, if given, runs a command line in place of a process of that build.
 */
export const SURFACES = {
  library: libraryFacts,
  commands: (build, run) => commandFacts(mainOf(build), run),
  configuration: () => configFacts(configJsonSchema()),
  routes: () => withService(routeFacts),
  output: (build, run) => withService((url) => outputFacts(mainOf(build), url, run)),
};
