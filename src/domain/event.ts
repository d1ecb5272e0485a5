/** An entry of the event log. It is stored as JSON: add fields, never rename. */
import type { HealthState, HealthStatus } from "./health.ts";
import type { Registration } from "./registration.ts";
import type { StatementSummary } from "./server.ts";

/** As much of a server as a filter looks at. */
export interface FilterableServer {
  readonly registration: Registration;
  readonly state: {
    readonly summary?: Pick<StatementSummary, "shapeId" | "address" | "software" | "vendor">;
    readonly health: Pick<HealthState, "status">;
  };
}

export type EventDetail =
  | {
      readonly kind: "HEALTH";
      readonly previous: HealthStatus;
      readonly current: HealthStatus;
      readonly reason: string;
    }
  | {
      readonly kind: "CAPABILITIES";
      readonly previousDocumentId: string;
      readonly documentId: string;
      readonly breaking: boolean;
    }
  | { readonly kind: "REGISTRY"; readonly change: "ADDED" | "REMOVED" | "CHANGED" };

export type EventKind = EventDetail["kind"];

export type FleetEvent = EventDetail & {
  /** Its place in the log, counted from 1 with no gaps. */
  readonly cursor: number;
  readonly at: number;
  readonly serverId: string;
  readonly serverKey: number;
  /** The server on each side of the event, so that a filter treats a replay as it did the live event. */
  readonly before?: FilterableServer;
  readonly after?: FilterableServer;
};
