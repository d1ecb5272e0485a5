import { setImmediate } from "node:timers/promises";
import type { StatementSummary } from "../../domain/server.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import { adopt } from "./adopt.ts";
import { PARSER_VERSION } from "./parsing/parse-document.ts";
import { STORED_LIMITS } from "./statements.ts";

/**
 * Reads again, one at a time and with no event, the stored statements that another version of the
 * parser read. Gives the function that stops it.
 */
export function startReparse(fleet: Fleet): () => Promise<void> {
  let stopped = false;
  async function run(): Promise<void> {
    for (const { key, state } of [...fleet.view.byKey.values()]) {
      if (stopped) return;
      if (!isOutdated(state.summary)) continue;
      await setImmediate();
      await reparse(fleet, key).catch(fleet.onError);
    }
  }
  const done = run();
  return () => {
    stopped = true;
    return done;
  };
}

async function reparse(
  { view, statements, parser, ledger }: Fleet,
  serverKey: number,
): Promise<void> {
  const server = view.byKey.get(serverKey);
  const summary = server?.state.summary;
  if (!server || !summary || !isOutdated(summary)) return;
  const { body, smart, baseUrl } = await statements.original({ serverKey, id: summary.documentId });
  const fresh = await parser.parse({ body, smart, baseUrl, limits: STORED_LIMITS });
  await ledger.commit((draft) => {
    const current = draft.get(server.registration.id);
    // A read from the server itself may have come first.
    if (fresh && current?.key === serverKey && isOutdated(current.state.summary))
      adopt(draft, current, fresh, "SAME");
  });
}

function isOutdated(summary: StatementSummary | undefined): boolean {
  return summary !== undefined && summary.parserVersion !== PARSER_VERSION;
}
