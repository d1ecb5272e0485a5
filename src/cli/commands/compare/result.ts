import type { Comparison } from "../../../analysis/compare/compare.ts";
import type { Difference } from "../../../analysis/compare/difference.ts";
import type { Source } from "../../source.ts";

/** What the command found, which each format is written from. */
export interface Compared {
  readonly left: Source;
  readonly right: Source;
  readonly comparison: Comparison;
  /** The differences that a client could notice. */
  readonly material: readonly Difference[];
  /** The rest, such as a date that changes with every request. */
  readonly descriptive: readonly Difference[];
}
