import { clip } from "../../../monitor/alerts/message.ts";
import { type Attempt, sendSample } from "../../../monitor/alerts/sample.ts";
import { createWebhook } from "../../../monitor/alerts/webhook.ts";
import { createRemote } from "../../../remote/remote.ts";
import { loadConfig } from "../../../server/config/load.ts";
import { remoteOptionsOf } from "../../../server/config/settings.ts";
import { conclude, UsageError } from "../../terminal/exit.ts";
import { safe } from "../../terminal/text.ts";

const LONGEST_ANSWER = 1000;
const SENT = { sample: "Sent a sample to", resolve: "Sent the end of its incident to" };

export async function testWebhook(name: string, file: string | undefined): Promise<void> {
  const config = loadConfig({ file, flags: {}, env: process.env });
  const options = config.webhooks.find((each) => each.name === name);
  // The name is not repeated, in case a URL was given in its place.
  if (!options) {
    const names = config.webhooks.map((each) => each.name).join(", ");
    throw new UsageError(
      names
        ? `No webhook has that name. Give one of these: ${names}.`
        : "No webhook is configured. Give a file that has `webhooks`, with --config or CAPGRAPH_CONFIG.",
    );
  }
  const remote = createRemote(remoteOptionsOf(config));
  try {
    report(`${name} (${options.format})`, await sendSample(createWebhook(options, config, remote)));
  } finally {
    await remote.close();
  }
}

function report(webhook: string, attempts: readonly Attempt[]): void {
  const [sample, resolve] = attempts;
  if (sample?.error && !sample.answer) throw sample.error;
  const lines = attempts.flatMap(({ step, answer }) => {
    if (!answer) return [];
    const text = safe(clip(answer.text.trim(), LONGEST_ANSWER));
    return `${SENT[step]} ${webhook}. It answered ${answer.status}${text ? `: ${text}` : "."}`;
  });
  const leftOpen =
    resolve?.error &&
    `The sample's incident is still open, so resolve it by hand. ${resolve.error.message}`;
  conclude({ output: lines.join("\n"), failure: sample?.error?.message ?? leftOpen });
}
