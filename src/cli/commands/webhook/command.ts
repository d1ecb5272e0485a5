import { Command } from "commander";
import { withExamples } from "../../terminal/flags.ts";

export function webhookCommand(): Command {
  const test = new Command("test")
    .description("Send a sample to a webhook, and print the answer")
    .argument("<name>", "the name of a webhook in the configuration file")
    .option("--config <file>", "the file that `serve` is given (env: CAPGRAPH_CONFIG)")
    .action(async (name: string, { config }: { config?: string }) => {
      const { testWebhook } = await import("./run.ts");
      await testWebhook(name, config);
    });
  const examples = { "Try a webhook": "capgraph webhook test on-call --config capgraph.yaml" };
  const command = new Command("webhook")
    .description("Check that alerts arrive")
    .addCommand(withExamples(test, examples, "It needs no running service."));
  return withExamples(command, examples);
}
