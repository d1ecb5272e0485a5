import type { Blocker } from "../../../analysis/compatibility/blockers.ts";
import type { Coverage, VerdictCounts } from "../../../analysis/compatibility/counts.ts";
import type { Answer, Verdict } from "../../../capability/answer.ts";
import type { NeedsReading } from "../../../needs/read.ts";

/** What is put to a fleet. */
export interface Asked {
  readonly needs: readonly string[];
  readonly allowUnknown: boolean;
  /** Whether the output leaves nothing out. */
  readonly isWhole: boolean;
}

/** A fleet's answer, from a service or a survey. It is printed as JSON, so its keys are kept for good. */
export interface Compatibility {
  readonly byServer: VerdictCounts;
  readonly byOrganization: VerdictCounts;
  readonly needs: readonly Coverage[];
  readonly blockers: readonly ListedBlocker[];
  readonly shapes: readonly ShapeFit[];
  /** Those with a statement, by id. Empty unless `listsServers`. */
  readonly servers: readonly JudgedServer[];
  readonly unreadServers: readonly UnreadServer[];
}

export interface ListedBlocker extends Omit<Blocker, "example"> {
  readonly example: Said & {
    readonly evidence: readonly { readonly path: string; readonly quote?: string | null }[];
  };
}

export type Said = Pick<Answer, "capability" | "verdict" | "reason">;

export interface ShapeFit {
  readonly shape: { readonly id: string; readonly name: string; readonly vendor?: string | null };
  readonly serverCount: number;
  readonly verdict: Verdict;
  readonly met: number;
  readonly total: number;
  readonly missing: readonly Said[];
}

export interface ListedServer {
  readonly id: string;
  readonly name: string;
  readonly baseUrl?: string | null;
}

export interface JudgedServer extends ListedServer {
  readonly verdict: Verdict;
  readonly shape?: { readonly id: string } | null;
}

export interface UnreadServer extends ListedServer {
  readonly error: { readonly code: string; readonly message: string };
}

/** What the command found, which each format is written from. */
export interface Judged extends Compatibility, Pick<NeedsReading, "form" | "skipped"> {
  readonly passed: boolean;
  /** In per cent. */
  readonly minShare: number;
  readonly allowUnknown: boolean;
}

const MAX_BLOCKERS = 500;
const BLOCKERS_FOR_A_SUMMARY = 50;
const SMALL_FLEET = 500;

export const totalOf = ({ yes, no, unknown, unread }: VerdictCounts): number =>
  yes + no + unknown + unread;

/** Each takes a pass over the shapes, and a short report shows few. */
export const blockersWanted = ({ isWhole }: Asked): number =>
  isWhole ? MAX_BLOCKERS : BLOCKERS_FOR_A_SUMMARY;

/** A large fleet takes many requests to list, and a short report would name few of its servers. */
export const listsServers = ({ isWhole }: Asked, byServer: VerdictCounts): boolean =>
  isWhole || totalOf(byServer) <= SMALL_FLEET;

export const byId = (a: ListedServer, b: ListedServer): number => (a.id < b.id ? -1 : 1);
