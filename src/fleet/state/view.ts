import type { Knowledge } from "../../capability/knowledge.ts";
import { NEW_STATE, type Registration, type ServerState } from "../../domain/server.ts";
import type { CapabilitySet } from "../../statement/model.ts";
import type { Changes } from "../../store/changes.ts";
import { Cohort, type Server } from "./shape-group.ts";
import { createVerdictTable, type VerdictTable } from "./verdicts.ts";

export interface ServerChange {
  readonly server: Server;
  readonly change: "added" | "removed" | "registration" | "state";
}

/** The fleet in memory: a view of the store, changed only by what has been committed. */
export class View {
  readonly byId = new Map<string, Server>();
  readonly byUrl = new Map<string, Server>();
  readonly byKey = new Map<number, Server>();
  /** Each distinct capability set, once. */
  readonly sets = new Map<string, CapabilitySet>();
  /** Goes up whenever a registration changes. */
  registryVersion = 0;
  knowledge: Knowledge;
  /** A judge from this table is good until the next change: ask for one, and use it at once. */
  verdicts: VerdictTable;
  cohorts: readonly Cohort[] = [];
  readonly #cohortsByKey = new Map<string, Cohort>();
  #freeSlots: number[] = [];

  constructor(knowledge: Knowledge) {
    this.knowledge = knowledge;
    this.verdicts = createVerdictTable(knowledge);
  }

  apply({ registrations, states, sets }: Changes): ServerChange[] {
    for (const [id, json] of sets) if (!this.sets.has(id)) this.sets.set(id, JSON.parse(json));
    if (registrations.size > 0) this.registryVersion++;
    const changes: ServerChange[] = [];
    // Ids and URLs are all freed first, since another server may take one in the same commit.
    for (const [key, registration] of registrations) {
      const server = this.byKey.get(key);
      if (server) this.#unlist(server);
      if (!server || registration) continue;
      this.byKey.delete(key);
      changes.push({ server, change: "removed" });
    }
    for (const [key, registration] of registrations) {
      if (registration) changes.push(this.#register(key, registration, states.get(key)));
    }
    for (const [key, state] of states) {
      const server = this.byKey.get(key);
      if (!server || registrations.has(key)) continue;
      this.#setState(server, state);
      changes.push({ server, change: "state" });
    }
    this.#dropUnused(sets.size > 0);
    return changes;
  }

  /** New definitions can change any verdict, so the index starts again. */
  learn(knowledge: Knowledge): void {
    this.knowledge = knowledge;
    this.verdicts = createVerdictTable(knowledge);
    for (const cohort of this.#cohortsByKey.values()) cohort.slot = -1;
    this.#cohortsByKey.clear();
    this.#freeSlots = [];
    for (const server of this.byKey.values()) this.#join(server);
    this.cohorts = [...this.#cohortsByKey.values()];
  }

  #register(key: number, registration: Registration, state?: ServerState): ServerChange {
    const known = this.byKey.get(key);
    const current = state ?? known?.state ?? NEW_STATE;
    const server = known ?? {
      key,
      registration,
      state: current,
      cohort: this.#cohortOf(registration, current),
    };
    server.registration = registration;
    server.state = current;
    this.byKey.set(key, server);
    this.byId.set(registration.id, server);
    if (registration.baseUrl) this.byUrl.set(registration.baseUrl, server);
    this.#join(server);
    return { server, change: known ? "registration" : "added" };
  }

  #unlist(server: Server): void {
    const { id, baseUrl } = server.registration;
    this.byId.delete(id);
    if (baseUrl) this.byUrl.delete(baseUrl);
    this.#leave(server);
  }

  #setState(server: Server, state: ServerState): void {
    const moves = server.state.reading?.setId !== state.reading?.setId;
    server.state = state;
    if (moves) {
      this.#leave(server);
      this.#join(server);
    } else {
      server.cohort.healthChanged();
    }
  }

  #join(server: Server): void {
    server.cohort = this.#cohortOf(server.registration, server.state);
    server.cohort.members.add(server);
    server.cohort.membersChanged();
  }

  #leave(server: Server): void {
    server.cohort.members.delete(server);
    server.cohort.membersChanged();
  }

  #cohortOf({ declared = [] }: Registration, { reading }: ServerState): Cohort {
    const key = [reading?.setId, ...declared].join("\n");
    let cohort = this.#cohortsByKey.get(key);
    if (!cohort) {
      const freed = this.#freeSlots.pop();
      if (freed !== undefined) this.verdicts.forget(freed);
      const set = reading && this.sets.get(reading.setId);
      cohort = new Cohort(set, declared, this.knowledge, freed ?? this.#cohortsByKey.size);
      this.#cohortsByKey.set(key, cohort);
    }
    return cohort;
  }

  #dropUnused(hasNewSets: boolean): void {
    const before = this.#cohortsByKey.size;
    for (const [key, cohort] of this.#cohortsByKey) {
      if (cohort.members.size > 0) continue;
      this.#cohortsByKey.delete(key);
      this.#freeSlots.push(cohort.slot);
      // A query may still hold it, and must not write to a column that is now another's.
      cohort.slot = -1;
    }
    if (before === this.#cohortsByKey.size && before === this.cohorts.length && !hasNewSets) return;
    this.cohorts = [...this.#cohortsByKey.values()];
    const used = new Set(this.cohorts.map(({ set }) => set));
    for (const [id, set] of this.sets) if (!used.has(set)) this.sets.delete(id);
  }
}
