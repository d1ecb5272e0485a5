/** What the store keeps as JSON. Stored data must open in later releases: add fields, never rename. */
import type { FetchErrorCode } from "../remote/errors.ts";
import type { FhirRelease, Software } from "../statement/model.ts";

export interface Organization {
  readonly name: string;
  readonly identifier?: string;
}

export interface Sla {
  readonly uptimePercent?: number;
  readonly maxResponseMs?: number;
  readonly supportLevel?: string;
}

export interface Trust {
  readonly certification?: string;
  readonly securityLevel?: string;
  readonly dataClassification?: string;
}

export interface HealthCheck {
  readonly path: string;
  readonly intervalSeconds: number;
  readonly timeoutSeconds: number;
  readonly failureThreshold: number;
  readonly recoveryThreshold: number;
  readonly paused: boolean;
}

export interface Registration {
  readonly id: string;
  readonly name: string;
  /** A server has a base URL, or else stands for a file. */
  readonly baseUrl?: string;
  readonly file?: string;
  readonly managedBy: "API" | "CONFIGURATION";
  /** Checked hourly by default, and never waited for by a query across servers. */
  readonly fromDirectory?: boolean;
  readonly identifiers?: readonly string[];
  readonly organizations?: readonly Organization[];
  readonly tags?: readonly string[];
  readonly specialties?: readonly string[];
  readonly performanceTier?: string;
  readonly location?: string;
  readonly availabilityZone?: string;
  readonly sla?: Sla;
  readonly trust?: Trust;
  /** Canonical capability expressions. */
  readonly declared?: readonly string[];
  /** Only what differs from the defaults. */
  readonly healthCheck?: Partial<HealthCheck>;
  /** The name of a credential in the configuration. */
  readonly credential?: string;
}

export interface Failure {
  readonly code: FetchErrorCode;
  readonly message: string;
  readonly httpStatus?: number;
}

/** What is kept in memory of a server's last good statement. */
export interface Reading {
  readonly documentId: string;
  /** The fingerprint of its capability set. */
  readonly setId: string;
  /** Absent where there is no SMART document. */
  readonly smartHash?: string;
  /** The same for a restamped or reshuffled copy. Worked out once the bytes have changed. */
  readonly stableHash?: string;
  readonly parserVersion: number;
  readonly software?: Software;
  readonly vendor?: string;
  readonly fhirVersion?: string;
  readonly release?: FhirRelease;
}

/** Times are in epoch milliseconds, here and below. */
export interface FetchState {
  /** When the latest attempt began. */
  readonly attemptedAt?: number;
  readonly fetchedAt?: number;
  readonly smartAskedAt?: number;
  readonly error?: Failure;
  /** In a row. */
  readonly failures?: number;
  readonly retryAt?: number;
  readonly etag?: string;
  readonly negotiation?: number;
}

export type HealthStatus = "UP" | "DEGRADED" | "DOWN" | "PAUSED" | "UNKNOWN";
export type CircuitState = "CLOSED" | "OPEN" | "HALF_OPEN";

export interface Check {
  readonly at: number;
  readonly latencyMs?: number;
  readonly error?: Failure;
  readonly certificateExpiresAt?: number;
}

export interface HealthState {
  readonly status: HealthStatus;
  readonly since?: number;
  readonly circuit: CircuitState;
  readonly lastCheck?: Check;
  /** A moving average, for ranking. */
  readonly latencyMs?: number;
  readonly certificateExpiresAt?: number;
  /** Of the latest check or report. */
  readonly observedAt?: number;
  /** These five count in a row. */
  readonly failures?: number;
  readonly successes?: number;
  /** Answers that were refusals, or slower than the SLA. */
  readonly impaired?: number;
  readonly unimpaired?: number;
  /** Our own successful checks do not end this streak. */
  readonly reportedFailures?: number;
  readonly reportedAt?: number;
  /** Until when reported failures hold the circuit open. */
  readonly coolsUntil?: number;
}

export interface RevisionRef {
  readonly id: number;
  readonly documentId: string;
}

export interface ServerState {
  readonly reading?: Reading;
  /** The newest one. */
  readonly revision?: RevisionRef;
  readonly fetch: FetchState;
  readonly health: HealthState;
}

export interface ServerRecord {
  /** Unlike an id, never used again once the server is removed. */
  readonly key: number;
  readonly registration: Registration;
  readonly state: ServerState;
}

export interface Revision extends RevisionRef {
  readonly serverKey: number;
  readonly seenAt: number;
  /** The document of the revision before. */
  readonly previousDocumentId?: string;
}

/** As much of a server as a filter looks at. */
export interface Subject {
  readonly registration: Registration;
  readonly state: {
    readonly reading?: Pick<Reading, "setId" | "software" | "vendor">;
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
  /** The server on each side of the event, so that a filter judges a replay as it did live. */
  readonly before?: Subject;
  readonly after?: Subject;
};

export const NEW_STATE: ServerState = {
  fetch: {},
  health: { status: "UNKNOWN", circuit: "CLOSED" },
};
