import type { Definition } from "../../capability/definitions/read.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import type { Registration } from "../../domain/registration.ts";
import { createDefinitions, type Definitions } from "../../fleet/definitions.ts";
import { createShapeLoader, type ShapeLoader } from "../../fleet/events/event-filter.ts";
import { createEventLog, type EventLog } from "../../fleet/events/event-log.ts";
import { type CapabilityLists, createCapabilityLists } from "../../fleet/query/capability-lists.ts";
import { type FleetSettings, healthCheckOf } from "../../fleet/settings.ts";
import { createLedger, type Ledger } from "../../fleet/state/ledger.ts";
import { View } from "../../fleet/state/view.ts";
import { createFreshness, type Freshness } from "../../fleet/statements/freshness.ts";
import { createOnDemand, type OnDemand } from "../../fleet/statements/on-demand.ts";
import { createParser, type Parser } from "../../fleet/statements/parsing/parser.ts";
import { createReader, type Reader } from "../../fleet/statements/reader.ts";
import { createStatements, type Statements } from "../../fleet/statements/statements.ts";
import type { NamedCredential } from "../../remote/http.ts";
import type { Remote, Target } from "../../remote/remote.ts";
import type { Store } from "../../store/store.ts";

export interface FleetOptions {
  readonly store: Store;
  readonly remote: Remote;
  readonly settings: FleetSettings;
  /** What is known before any definition is loaded. `view.knowledge` has them too. */
  readonly knowledge: Knowledge;
  readonly configuredDefinitions?: readonly Definition[];
  readonly credentials: ReadonlyMap<string, NamedCredential>;
  /** Told of failures in work that nobody is waiting for. */
  onError(error: unknown): void;
}

/** The parts that the functions of this folder work on. */
export interface Fleet extends FleetOptions {
  readonly view: View;
  readonly ledger: Ledger;
  readonly log: EventLog;
  readonly statements: Statements;
  readonly definitions: Definitions;
  readonly onDemand: OnDemand;
  readonly parser: Parser;
  readonly reader: Reader;
  readonly freshness: Freshness;
  readonly capabilityLists: CapabilityLists;
  readonly loadShape: ShapeLoader;
  /** How to reach a server that has a base URL. */
  targetOf(registration: Registration): Target;
}

/** It is empty until `ledger.catchUp()`, so that listeners can be added first. */
export function createFleet(options: FleetOptions): Fleet {
  const { store, remote, settings, onError } = options;
  const view = new View(options.knowledge);
  const ledger = createLedger(store, view);
  const statements = createStatements(store, settings);
  const targetOf = (registration: Registration): Target => ({
    baseUrl: registration.baseUrl ?? "",
    trusted: registration.managedBy === "CONFIGURATION",
    timeoutMs: healthCheckOf(registration, settings).timeoutSeconds * 1000,
    credential: options.credentials.get(registration.credential ?? ""),
  });
  const parser = createParser(options.knowledge);
  const reader = createReader({ ...options, statements, parser }, ledger, targetOf);
  return {
    ...options,
    view,
    ledger,
    statements,
    parser,
    reader,
    targetOf,
    definitions: createDefinitions(options, view, ledger),
    log: createEventLog(store, ledger),
    onDemand: createOnDemand(remote, settings),
    freshness: createFreshness({
      ledger,
      reader,
      settings,
      onError,
      isClustered: store.shared !== undefined,
    }),
    capabilityLists: createCapabilityLists(view),
    loadShape: createShapeLoader(store, view),
  };
}
