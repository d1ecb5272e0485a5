import type { ConformanceReport } from "../../../analysis/check/check.ts";
import type { ConformanceItem, Terms } from "../../../analysis/check/verdict.ts";
import type { Verdict } from "../../../capability/answer.ts";
import type { Source } from "../../source.ts";

export interface Judged extends ConformanceItem {
  /** The verdict, allowing for an expectation that forbids. */
  readonly met: Verdict;
}

/** What the command found, which each format is written from. */
export interface Checked extends Terms {
  readonly source: Source;
  readonly against: Source;
  readonly report: ConformanceReport;
  /** The items at the level asked for. */
  readonly counted: readonly Judged[];
  /** What stands in the way of a pass and is no item, such as an import that was not found. */
  readonly obstacles: readonly string[];
}
