import { setImmediate } from "node:timers/promises";
import type { OnError } from "../../domain/errors.ts";
import type { Ledger } from "../../fleet/state/ledger.ts";
import type { Host } from "../health/hosts.ts";
import { type MoveParts, nextMove } from "./moves.ts";

/**
 * Opens, fills and ends outages, after each change that this process makes. All that it goes by is
 * stored, so in a cluster any node can take up what another began. Gives back what stops it.
 */
export function keepOutages(parts: MoveParts & { ledger: Ledger; onError: OnError }): () => void {
  const { hosts, ledger, onError } = parts;
  // At first, what a crash may have left half done.
  const waiting = new Set([...hosts.byName.values()].filter(({ outages }) => outages.size > 0));
  let isWorking = false;
  let isStopped = false;

  async function work(): Promise<void> {
    isWorking = true;
    try {
      while (!isStopped && nextMove(parts, waiting)) {
        // Another node may have made the move meanwhile, so it is worked out again under the lock.
        await ledger.commitAlone(async (draft) => nextMove(parts, waiting)?.(draft));
        await setImmediate();
      }
    } finally {
      isWorking = false;
    }
  }

  hosts.onUpdate(({ hosts: changed, own }) => {
    for (const host of own ? changed : []) if (isTroubled(host)) waiting.add(host);
    if (!isWorking && (own || waiting.size > 0)) work().catch(onError);
  });
  work().catch(onError);
  return () => {
    isStopped = true;
  };
}

function isTroubled({ silentSince, outages }: Host): boolean {
  return silentSince !== undefined || outages.size > 0;
}
