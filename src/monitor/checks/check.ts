import { METADATA_PATH } from "../../fleet/settings.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import { failureOf } from "../../fleet/statements/attempt.ts";
import type { Freshness } from "../../fleet/statements/freshness.ts";
import type { Reader } from "../../fleet/statements/reader.ts";
import { isSameSource } from "../../fleet/statements/reader.ts";
import type { TargetOf } from "../../fleet/statements/target.ts";
import type { Remote } from "../../remote/remote.ts";
import { observeCheck } from "../health/observations.ts";
import type { Recorder } from "../health/recorder.ts";
import type { RulesOf } from "../health/rules.ts";

interface CheckParts {
  readonly ledger: Ledger;
  readonly remote: Remote;
  readonly targetOf: TargetOf;
  readonly reader: Reader;
  readonly freshness: Freshness;
  readonly recorder: Recorder;
  readonly rulesOf: RulesOf;
}

/** With the default path, any read of the statement is also a check. */
export function countReadsAsChecks(reader: Reader, recorder: Recorder, rulesOf: RulesOf): void {
  reader.observe((draft, server, check) => {
    const observation = observeCheck(check);
    const { path } = rulesOf(server.registration);
    if (observation && path === METADATA_PATH) recorder.observe(draft, server, observation);
  });
}

/** Checks a server once, and resolves when the result is committed. An urgent one goes ahead of others. */
export async function checkServer(
  { ledger, remote, targetOf, reader, freshness, recorder, rulesOf }: CheckParts,
  server: Server,
  isUrgent: boolean,
): Promise<void> {
  const { key, registration } = server;
  const { path } = rulesOf(registration);
  if (path === METADATA_PATH) return reader.read(server, { background: !isUrgent });

  const target = { ...targetOf(registration), background: !isUrgent };
  const result = await remote.probe(target, path).catch((error) => ({ error: failureOf(error) }));
  await ledger.commit(
    (draft) => {
      const current = draft.get(registration.id);
      const observation = observeCheck({ ...result, at: draft.at });
      if (current && observation && isSameSource(current, { key, registration }))
        recorder.observe(draft, current, observation);
    },
    { patient: true },
  );
  if ("error" in result || Date.now() < (server.state.fetch.error?.retryAt ?? 0)) return;
  // A directory's sweep is held to the runner's pace. For others, a slow statement must not delay checks.
  if (registration.fromDirectory) await reader.read(server, { background: true });
  else freshness.want(server);
}
