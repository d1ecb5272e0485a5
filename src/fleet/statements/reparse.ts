import { setImmediate } from "node:timers/promises";
import type { OnError } from "../../domain/errors.ts";
import type { StatementSummary } from "../../domain/server.ts";
import type { Ledger } from "../state/ledger.ts";
import type { View } from "../state/view.ts";
import { adopt } from "./adopt.ts";
import { PARSER_VERSION, STORED_LIMITS } from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";
import type { Statements } from "./statements.ts";

interface Parts {
  readonly view: View;
  readonly ledger: Ledger;
  readonly statements: Statements;
  readonly parser: Parser;
}

/**
 * Reads again, one at a time and with no event, the stored statements that another version of the
 * parser read. Gives the function that stops it.
 */
export function startReparse(parts: Parts, onError: OnError): () => Promise<void> {
  let stopped = false;
  async function run(): Promise<void> {
    for (const { key, state } of [...parts.view.byKey.values()]) {
      if (stopped) return;
      if (!isOutdated(state.summary)) continue;
      await setImmediate();
      await reparse(parts, key).catch(onError);
    }
  }
  const done = run();
  return () => {
    stopped = true;
    return done;
  };
}

async function reparse(
  { view, statements, parser, ledger }: Parts,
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
