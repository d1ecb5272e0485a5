import { createProgram } from "./program.ts";
import { endWithOutput, run } from "./terminal/exit.ts";

endWithOutput();
await run(createProgram(), process.argv.slice(2));
