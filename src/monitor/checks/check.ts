import { METADATA_PATH } from "../../fleet/settings.ts";
import type { Server } from "../../fleet/state/shape-group.ts";
import { failureOf } from "../../fleet/statements/attempt.ts";
import { isSameSource } from "../../fleet/statements/reader.ts";
import type { Fleet } from "../../server/wiring/fleet.ts";
import { observeCheck } from "../health/observations.ts";
import type { Recorder } from "../health/recorder.ts";

/** With the default path, any read of the statement is also a check. */
export function countReadsAsChecks(fleet: Fleet, recorder: Recorder): void {
  fleet.reader.observe((draft, server, check) => {
    const observation = observeCheck(check);
    const { path } = recorder.rulesOf(server.registration);
    if (observation && path === METADATA_PATH) recorder.observe(draft, server, observation);
  });
}

/** Checks a server once, and resolves when the result is committed. */
export async function checkServer(fleet: Fleet, recorder: Recorder, server: Server): Promise<void> {
  const { key, registration } = server;
  const { path } = recorder.rulesOf(registration);
  if (path === METADATA_PATH) return fleet.reader.read(server, { background: true });

  const target = { ...fleet.targetOf(registration), background: true };
  const result = await fleet.remote
    .probe(target, path)
    .catch((error) => ({ error: failureOf(error) }));
  await fleet.ledger.commit(
    (draft) => {
      const current = draft.get(registration.id);
      const observation = observeCheck({ ...result, at: draft.at });
      if (current && observation && isSameSource(current, { key, registration }))
        recorder.observe(draft, current, observation);
    },
    { patient: true },
  );
  if ("error" in result) return;
  // A directory's sweep is held to the runner's pace. For others, a slow statement must not delay checks.
  if (registration.fromDirectory) await fleet.reader.read(server, { background: true });
  else fleet.freshness.want(server);
}
