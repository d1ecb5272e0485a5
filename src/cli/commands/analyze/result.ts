import type { Finding } from "../../../analysis/lint/lint.ts";
import type { Answer } from "../../../capability/answer.ts";
import type { Source } from "../../source.ts";

/** What the command found, which each format is written from. */
export interface Analysis extends Source {
  readonly findings: readonly Finding[];
  /** The findings of WARNING or worse. */
  readonly warnings: readonly Finding[];
  readonly assertions: readonly Answer[];
}
