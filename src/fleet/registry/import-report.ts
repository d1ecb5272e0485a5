import type { ImportChecks } from "./import-checks.ts";

export type ImportOutcome = "CREATED" | "UPDATED" | "UNCHANGED" | "SKIPPED";

/** A server, under the number of its first row, or a row that was skipped. */
export interface ImportRow {
  readonly row: number;
  readonly baseUrl?: string;
  readonly name?: string;
  readonly outcome: ImportOutcome;
  readonly reason?: string;
}

/** What became of a document's rows. All are counted, and only those that a page can show are kept. */
export class ImportReport {
  readonly counts: Record<ImportOutcome, number> = {
    CREATED: 0,
    UPDATED: 0,
    UNCHANGED: 0,
    SKIPPED: 0,
  };
  /** The first of each outcome, in the document's order. */
  readonly rows: ImportRow[] = [];
  /** Of the servers that were not skipped. */
  checks: readonly ImportChecks[] = [];
  readonly #maxListed: number;

  constructor(maxListed = 1000) {
    this.#maxListed = maxListed;
  }

  add(row: ImportRow): void {
    if (++this.counts[row.outcome] <= this.#maxListed) this.rows.push(row);
  }
}
