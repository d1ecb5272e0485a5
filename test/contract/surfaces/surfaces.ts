import { configJsonSchema } from "../../../src/server/config/options.ts";
import { commandFacts, outputFacts } from "./cli.ts";
import { configFacts } from "./facts.ts";
import { libraryFacts } from "./library.ts";
import { routeFacts, withService } from "./service.ts";

/** Each gives its facts as they are now. `main` is the path of the built CLI. */
export const SURFACES = {
  library: () => libraryFacts(),
  commands: (main) => commandFacts(main),
  configuration: () => configFacts(configJsonSchema()),
  routes: () => withService(routeFacts),
  output: (main) => withService((url) => outputFacts(main, url)),
};
