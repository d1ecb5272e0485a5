/** Notices a statement that goes back and forth, as that of two versions behind a load balancer does. */
import type { RevisionRef, ServerState, StatementSummary } from "../../domain/server.ts";

const WINDOW_MS = 86_400_000;
/** There, back, and there again. */
const CHANGES = 3;

/** What the revision that a change makes has to remember. */
export function flapsAfter(
  { summary, revision }: Pick<ServerState, "summary" | "revision">,
  next: StatementSummary,
  at: number,
): Pick<RevisionRef, "left" | "flappedAt"> {
  const recent = revision?.left?.filter((each) => at - each.at < WINDOW_MS) ?? [];
  const left = [
    ...recent.slice(-CHANGES),
    { at, mark: markOf(summary), hash: summary?.stableHash },
  ];
  // A change that the mark does not show, such as a moved OAuth endpoint, shows in the hash.
  const isUnmarked = markOf(summary) === markOf(next);
  const isBack = left.some(
    ({ mark, hash }) =>
      mark === markOf(next) && (!isUnmarked || (hash !== undefined && hash === next.stableHash)),
  );
  return { left, flappedAt: isBack && left.length >= CHANGES ? at : undefined };
}

export function isStatementFlapping({ revision }: ServerState, now: number): boolean {
  return now - (revision?.flappedAt ?? -Infinity) < WINDOW_MS;
}

/** Not the document's id, which a new date changes. */
function markOf(summary: StatementSummary | undefined): string {
  return [summary?.shapeId, summary?.smartHash, summary?.software?.version].join(" ");
}
