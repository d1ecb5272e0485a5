import type { Check } from "../../domain/health.ts";
import type { Registration } from "../../domain/registration.ts";
import type { FetchState, ServerRecord } from "../../domain/server.ts";
import { retryTime } from "../settings.ts";
import type { Draft } from "../state/draft.ts";
import type { Ledger } from "../state/ledger.ts";
import type { Server } from "../state/shape-group.ts";
import { adopt, type Change, changeSinceRevision } from "./adopt.ts";
import { type Attempt, type AttemptParts, attemptFile, attemptUrl, failureOf } from "./attempt.ts";
import type { TargetOf } from "./target.ts";

interface ReadOptions {
  /** Asks anew and past any cache, rather than share a read that is under way. */
  readonly force?: boolean;
  /** Nobody is waiting. */
  readonly background?: boolean;
}

/** Takes part in the commit of a read from a URL. */
type ReadObserver = (draft: Draft, server: ServerRecord, check: Check) => void;

/** Reads registered servers' statements into the store. */
export interface Reader {
  /** Resolves once the outcome is committed, be it a statement or an error. */
  read(server: Server, options?: ReadOptions): Promise<void>;
  observe(observer: ReadObserver): void;
}

export function createReader(parts: AttemptParts & { ledger: Ledger; targetOf: TargetOf }): Reader {
  const { ledger, targetOf } = parts;
  const underWay = new Map<Server, { registration: Registration; done: Promise<void> }>();
  const observers: ReadObserver[] = [];

  async function read(
    server: ServerRecord,
    { force = false, background }: ReadOptions,
  ): Promise<void> {
    const { registration } = server;
    const attemptedAt = Date.now();
    const { change = "SAME", ...attempt } = await withChange(
      parts,
      server,
      registration.file
        ? await attemptFile(parts, server, registration.file)
        : await attemptUrl(parts, server, { background, ...targetOf(registration) }, force),
    );
    const { parsed } = attempt;

    const moved = await ledger.commit(
      (draft): ServerRecord | undefined => {
        const current = draft.get(registration.id);
        if (!current || !isSameSource(current, server)) return;
        // A read that began later has been recorded already.
        if (isOvertaken(current.state.fetch, attemptedAt, draft.at)) return;
        // The ETag, the digest and the kind of change hold only for the statement that the attempt began with.
        if (!attempt.error && !isSameStatement(current, server)) return snapshotOf(current);
        const fetch = fetchStateAfter(current.state.fetch, attempt, attemptedAt, draft.at);
        let next = draft.setState(current, { ...current.state, fetch });
        if (parsed) next = adopt(draft, next, parsed, change);
        if (registration.file) return;
        const { error, latencyMs, certificateExpiresAt } = attempt;
        const check = { at: draft.at, error, latencyMs, certificateExpiresAt };
        for (const observer of observers) observer(draft, next, check);
      },
      { patient: background },
    );
    if (moved) await read(moved, { force, background });
  }

  return {
    read(server, options = {}) {
      const { key, registration } = server;
      const shared = underWay.get(server);
      if (shared && isSameSource({ key, ...shared }, server) && !options.force) return shared.done;
      const done = read(snapshotOf(server), options).finally(() => {
        if (underWay.get(server)?.done === done) underWay.delete(server);
      });
      underWay.set(server, { registration, done });
      return done;
    },
    observe: (observer) => void observers.push(observer),
  };
}

/** A statement that cannot be compared with the last one fails the attempt. */
async function withChange(
  parts: Pick<AttemptParts, "documents" | "comparisons">,
  server: ServerRecord,
  attempt: Attempt,
): Promise<Attempt & { change?: Change }> {
  if (!attempt.parsed) return attempt;
  return changeSinceRevision(parts, server, attempt.parsed).then(
    (change) => ({ change, ...attempt }),
    (error) => ({ error: failureOf(error) }),
  );
}

/** A server in the view changes in place. */
function snapshotOf({ key, registration, state }: ServerRecord): ServerRecord {
  return { key, registration, state };
}

function isSameStatement({ state: a }: ServerRecord, { state: b }: ServerRecord): boolean {
  return a.summary?.documentId === b.summary?.documentId && a.revision?.id === b.revision?.id;
}

type Source = Pick<ServerRecord, "key" | "registration">;

/** Whether an answer from `b` is still an answer from `a`. */
export function isSameSource(a: Source, b: Source): boolean {
  const fields = ["baseUrl", "file", "credential"] as const;
  return (
    a.key === b.key && fields.every((field) => a.registration[field] === b.registration[field])
  );
}

/** A time in the future comes from a clock that has since been set back. */
function isOvertaken(
  { attemptedAt: recorded = 0 }: FetchState,
  attemptedAt: number,
  now: number,
): boolean {
  return recorded > attemptedAt && recorded <= now;
}

function fetchStateAfter(
  before: FetchState,
  attempt: Attempt,
  attemptedAt: number,
  now: number,
): FetchState {
  const { error, etag, digest, negotiation, smartAskedAt } = attempt;
  if (!error) return { attemptedAt, fetchedAt: now, etag, digest, negotiation, smartAskedAt };
  const failures = (before.failures ?? 0) + 1;
  // A request that never left does not end a pause that the server asked for.
  const pausedUntil = error.retryAt ?? (error.unsent && before.retryAt) ?? 0;
  const retryAt = Math.max(retryTime(failures), pausedUntil);
  return { ...before, attemptedAt, error, failures, retryAt };
}
