import type { OnError } from "../../domain/errors.ts";
import { checkServer, countReadsAsChecks } from "../../monitor/checks/check.ts";
import { createHealth, type Health } from "../../monitor/health/health.ts";
import { createRecorder } from "../../monitor/health/recorder.ts";
import { createMonitor, type Monitor } from "../../monitor/monitor.ts";
import type { Remote } from "../../remote/remote.ts";
import type { Store } from "../../store/store.ts";
import type { Config } from "../config/options.ts";
import type { WiredFleet } from "./fleet.ts";

/** Health follows every read and report from here on. Checks run once the monitor is started. */
export function wireMonitor(
  fleet: WiredFleet,
  { store, remote, onError }: { store: Store; remote: Remote; onError: OnError },
  config: Config,
): { monitor: Monitor; health: Health } {
  const { ledger, reader, targetOf, parser } = fleet;
  const { view, freshness } = fleet.services;
  const recorder = createRecorder({ view, ledger }, config, config.maintenance);
  countReadsAsChecks(reader, recorder);
  const checkParts = { ledger, remote, targetOf, reader, freshness, recorder };
  const monitor = createMonitor(
    {
      view,
      ledger,
      recorder,
      check: (server) => checkServer(checkParts, server),
      isCongested: parser.isCongested,
      onError,
    },
    config,
  );
  return { monitor, health: createHealth({ view, ledger, store, recorder }) };
}
