import type { Check } from "../../domain/health.ts";
import type { Registration } from "../../domain/registration.ts";
import type { FetchState, ServerRecord } from "../../domain/server.ts";
import type { CheckDefaults } from "../settings.ts";
import type { Draft } from "../state/draft.ts";
import type { Ledger } from "../state/ledger.ts";
import type { Server } from "../state/shape-group.ts";
import { adopt, type Change, changeSinceRevision } from "./adopt.ts";
import { type Attempt, type AttemptParts, attemptFile, attemptUrl, failureOf } from "./attempt.ts";
import { canConfirm, confirmationDelayMs, createLosesMost } from "./doubt.ts";
import { fetchStateAfter, fetchStateInDoubt } from "./fetch-state.ts";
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

type ReaderParts = AttemptParts & { ledger: Ledger; targetOf: TargetOf; settings: CheckDefaults };

interface Judged extends Attempt {
  readonly change?: Change;
  /** Most capabilities are gone from it, so it takes a second reading. */
  readonly isLoss?: boolean;
}

export function createReader(parts: ReaderParts): Reader {
  const { ledger, targetOf, settings } = parts;
  const losesMost = createLosesMost(parts.parser);
  const underWay = new Map<Server, { registration: Registration; done: Promise<void> }>();
  const observers: ReadObserver[] = [];

  /** A statement that cannot be compared with the last one fails the attempt. */
  async function judge(server: Server, attempt: Attempt, isTaken: boolean): Promise<Judged> {
    const { parsed } = attempt;
    if (!parsed) return attempt;
    try {
      const change = await changeSinceRevision(parts, server, parsed);
      const isLoss = !isTaken && change !== "SAME" && (await losesMost(server.group, parsed));
      return { change, isLoss, ...attempt };
    } catch (error) {
      return { error: failureOf(error) };
    }
  }

  async function read(live: Server, { force = false, background }: ReadOptions): Promise<void> {
    const server = snapshotOf(live);
    const { registration } = server;
    const attemptedAt = Date.now();
    const {
      change = "SAME",
      isLoss,
      ...attempt
    } = await judge(
      server,
      registration.file
        ? await attemptFile(parts, server, registration.file)
        : await attemptUrl(parts, server, { background, ...targetOf(registration) }, force),
      force || registration.file !== undefined,
    );
    const { parsed } = attempt;

    const moved = await ledger.commit(
      (draft): true | undefined => {
        const current = draft.get(registration.id);
        if (!current || !isSameSource(current, server)) return;
        // A read that began later has been recorded already.
        if (isOvertaken(current.state.fetch, attemptedAt, draft.at)) return;
        // The ETag, the digest and the kind of change hold only for the statement that the attempt began with.
        if (!attempt.error && !isSameStatement(current, server)) return true;
        const isDoubted = isLoss && !canConfirm(current, attemptedAt, settings);
        const times = { attemptedAt, now: draft.at };
        const fetch = isDoubted
          ? fetchStateInDoubt(
              current.state.fetch,
              attempt,
              times,
              confirmationDelayMs(current, settings),
            )
          : fetchStateAfter(current.state.fetch, attempt, times);
        let next = draft.setState(current, { ...current.state, fetch });
        if (parsed && !isDoubted) next = adopt(draft, next, parsed, change);
        if (registration.file) return;
        const { error, latencyMs, certificateExpiresAt, ageSeconds } = attempt;
        const check = { at: draft.at, error, latencyMs, certificateExpiresAt, ageSeconds };
        for (const observer of observers) observer(draft, next, check);
      },
      { patient: background },
    );
    if (moved) await read(live, { force, background });
  }

  return {
    read(server, options = {}) {
      const { key, registration } = server;
      const shared = underWay.get(server);
      if (shared && isSameSource({ key, ...shared }, server) && !options.force) return shared.done;
      const done = read(server, options).finally(() => {
        if (underWay.get(server)?.done === done) underWay.delete(server);
      });
      underWay.set(server, { registration, done });
      return done;
    },
    observe: (observer) => void observers.push(observer),
  };
}

/** A server in the view changes in place. */
function snapshotOf(server: Server): Server {
  return { ...server };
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
