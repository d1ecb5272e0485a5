import { createPause } from "../../domain/pause.ts";
import type { Server } from "./shape-group.ts";

/** What changed in a server. Each may bring with it those after it. */
const CHANGES = ["registration", "group", "state"] as const;
export type Change = (typeof CHANGES)[number];

export interface Index {
  /** Undefined for a slot that is now empty. Long work comes as steps, with room for a pause. */
  update(slot: number, server: Server | undefined): Iterable<void> | void;
}

export interface IndexKind<Built extends Index = Index> {
  /** The least change that can affect it. */
  readonly follows: Change;
  create(): Built;
}

interface Kept {
  readonly index: Index;
  readonly follows: number;
  /** The slots that have changed, the latest registration last. */
  readonly backlog: Set<number>;
  /** The build or the backlog, being worked through by whoever needs it done. */
  steps?: Iterator<void>;
  working?: Promise<void>;
}

/**
 * Gives each server a slot, and keeps indexes over the slots. An index is built when it is first
 * used. A change is only noted, and the index takes it in when it is next used.
 */
export class Indexes {
  /** By slot. */
  readonly servers: (Server | undefined)[] = [];
  readonly #byId: ReadonlyMap<string, Server>;
  readonly #kept = new Map<IndexKind, Kept>();
  readonly #freeSlots: number[] = [];
  #version = 0;

  constructor(byId: ReadonlyMap<string, Server>) {
    this.#byId = byId;
  }

  get serverCount(): number {
    return this.#byId.size;
  }

  takeSlot(): number {
    return this.#freeSlots.pop() ?? this.servers.push(undefined) - 1;
  }

  note(server: Server, change: Change): void {
    this.servers[server.slot] = server;
    this.#version++;
    const level = CHANGES.indexOf(change);
    for (const { follows, backlog } of this.#kept.values()) {
      if (level > follows) continue;
      if (change === "registration") backlog.delete(server.slot);
      backlog.add(server.slot);
    }
  }

  remove(server: Server): void {
    this.note(server, "registration");
    this.servers[server.slot] = undefined;
    this.#freeSlots.push(server.slot);
  }

  /** Up to date until the next change. Where much may be left to do, wait for `prepare` first. */
  get<Built extends Index>(kind: IndexKind<Built>): Built {
    const kept = this.#keep(kind);
    while (this.#step(kept));
    return kept.index as Built;
  }

  /** Brings indexes up to date with pauses. It gives a promise only if that takes long. */
  prepare(kinds: readonly IndexKind[]): Promise<void> | undefined {
    let pause: ReturnType<typeof createPause> | undefined;
    for (const kind of kinds) {
      const kept = this.#keep(kind);
      while (!kept.working && this.#step(kept)) {
        pause ??= createPause();
        const paused = pause();
        if (paused) kept.working = paused.then(() => this.#finish(kept));
      }
      if (kept.working) return kept.working.then(() => this.prepare(kinds));
    }
    return undefined;
  }

  /** Remembers what `work` gives until a server changes, since a slot may then be another's. */
  untilChange<Result>(work: () => Result): () => Result {
    let known: { version: number; result: Result } | undefined;
    return () => {
      if (known?.version !== this.#version) known = { version: this.#version, result: work() };
      return known.result;
    };
  }

  #keep(kind: IndexKind): Kept {
    let kept = this.#kept.get(kind);
    if (!kept) {
      kept = { index: kind.create(), follows: CHANGES.indexOf(kind.follows), backlog: new Set() };
      kept.steps = this.#build(kept, [...this.#byId.values()]);
      this.#kept.set(kind, kept);
    }
    return kept;
  }

  async #finish(kept: Kept): Promise<void> {
    const pause = createPause();
    while (this.#step(kept)) {
      const paused = pause();
      if (paused) await paused;
    }
    kept.working = undefined;
  }

  /** False once nothing is left to do. */
  #step(kept: Kept): boolean {
    if (!kept.steps && kept.backlog.size === 0) return false;
    kept.steps ??= this.#workThrough(kept);
    if (kept.steps.next().done) kept.steps = undefined;
    return true;
  }

  *#build({ index, backlog }: Kept, servers: readonly Server[]): Iterator<void> {
    for (const server of servers) {
      // One that has changed since waits its turn in the backlog.
      const steps = backlog.has(server.slot) ? undefined : index.update(server.slot, server);
      if (steps) yield* steps;
      yield;
    }
  }

  *#workThrough({ index, backlog }: Kept): Iterator<void> {
    for (const slot of backlog) {
      backlog.delete(slot);
      const steps = index.update(slot, this.servers[slot]);
      if (steps) yield* steps;
      yield;
    }
  }
}
