/** A server that is being deployed may declare next to nothing for a moment. */
import { LRUCache } from "lru-cache";
import type { ServerRecord } from "../../domain/server.ts";
import { type CheckDefaults, healthCheckOf, settleSecondsOf } from "../settings.ts";
import type { ShapeGroup } from "../state/shape-group.ts";
import type { ParsedDocument } from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";

/** Whether most of a group's capabilities are missing from a statement that has just been read. */
export type LosesMost = (group: ShapeGroup, parsed: ParsedDocument) => Promise<boolean>;

export function createLosesMost(parser: Pick<Parser, "losesMost">): LosesMost {
  // A vendor's tenants make the same change.
  const known = new LRUCache<string, Promise<boolean>>({ max: 1000 });
  return async ({ shape, shapeId }, parsed) => {
    if (!shape || shapeId === parsed.summary.shapeId) return false;
    const key = `${shapeId} ${parsed.summary.shapeId}`;
    const answer = known.get(key) ?? parser.losesMost(shape, parsed.shape);
    known.set(key, answer);
    answer.catch(() => known.delete(key));
    return answer;
  };
}

/** How long after the first reading of a loss another confirms it. The next check is never sooner. */
export function confirmationDelayMs(
  { registration }: ServerRecord,
  settings: CheckDefaults,
): number {
  const { intervalSeconds } = healthCheckOf(registration, settings);
  return (settleSecondsOf(intervalSeconds, settings) * 1000) / 2;
}

export function canConfirm(server: ServerRecord, at: number, settings: CheckDefaults): boolean {
  const { doubtedAt } = server.state.fetch;
  if (doubtedAt === undefined) return false;
  // A time in the future comes from a clock that has since been set back.
  return doubtedAt > Date.now() || at >= doubtedAt + confirmationDelayMs(server, settings);
}
