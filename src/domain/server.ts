/** What is known of a registered server. It is stored as JSON: add fields, never rename. */
import type { FhirRelease, Software } from "../statement/model.ts";
import type { Failure } from "./failure.ts";
import type { HealthState } from "./health.ts";
import type { Registration } from "./registration.ts";

/** All that it takes to find what a server could do. */
export interface ShapeRef {
  /** The fingerprint of its shape. */
  readonly shapeId: string;
  /** Its own address, where the shape has a stand-in for it, as in the URL of a profile. */
  readonly address?: string;
}

/** What is kept in memory of a server's last good statement. */
export interface StatementSummary extends ShapeRef {
  readonly documentId: string;
  /** Absent where there is no SMART document. */
  readonly smartHash?: string;
  /** Why the SMART document has never been read. */
  readonly smartProblem?: string;
  /** The same for a restamped or reshuffled copy. Worked out once the bytes have changed and the shape has not. */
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
  /** 0 asks again at once. Absent in a state that has never had an answer. */
  readonly smartAskedAt?: number;
  /** The SMART document that is kept has had one 404 or 410 since it was last read. */
  readonly smartMissed?: true;
  /** When a reading first found most capabilities gone. It is not believed until a later one agrees. */
  readonly doubtedAt?: number;
  readonly error?: Failure;
  /** In a row. */
  readonly failures?: number;
  /** No query sets off a read before this. */
  readonly retryAt?: number;
  readonly etag?: string;
  /** Of the last answers, whatever their date. It does for any server what an ETag does for some. */
  readonly digest?: string;
  readonly negotiation?: number;
}

export interface RevisionRef {
  readonly id: number;
  readonly documentId: string;
  /** It is the first, with no event, so the first reading of its SMART document may complete it. */
  readonly awaitsSmart?: true;
  /** The statements that the server has lately left, oldest first. */
  readonly left?: readonly { readonly at: number; readonly mark: string; readonly hash?: string }[];
  /** When it was made, if the server's statement was going back and forth. */
  readonly flappedAt?: number;
}

export interface ServerState {
  readonly summary?: StatementSummary;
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
  /** What the server had until then. Absent before format 4, and after a change of its URL. */
  readonly previousShape?: ShapeRef;
}

export const NEW_STATE: ServerState = {
  fetch: {},
  health: { status: "UNKNOWN", circuit: "CLOSED" },
};
