import { DocumentError } from "../statement/errors.ts";

export const MAX_NEEDS: number = 2000;

/** All that is ever said of what was skipped. */
const PHRASES = {
  analytics: "analytics",
  asset: "scripts, styles, images and fonts",
  body: "bodies that cannot be read",
  bulk: "bulk status polls and downloads",
  forbidden: "forbidden capabilities",
  imported: "imported statements",
  notHttp: "URLs that are not HTTP",
  optional: "optional capabilities",
  other: "other pages and APIs",
  paging: "paging links",
  parameter: "parameters that cannot be read",
  preflight: "preflights",
  signIn: "OAuth and sign-in requests",
  socket: "WebSockets",
  unknown: "requests that FHIR does not define",
  untyped: "prefetch templates that name no type",
  unwritable: "capabilities that a list cannot hold",
  variable: "requests whose type is a variable",
} as const;

export type Skip = keyof typeof PHRASES;

/** What a document has given so far. */
export class Tally {
  readonly #needs = new Set<string>();
  readonly #skipped = new Map<Skip, number>();

  need(text: string): void {
    if (this.#needs.has(text)) return;
    if (this.#needs.size === MAX_NEEDS) {
      throw new DocumentError(
        `The document has more than ${MAX_NEEDS} distinct needs. Split it, and ask about each part.`,
      );
    }
    // A copy, since a slice of the document would keep all of it in memory.
    this.#needs.add([...text].join(""));
  }

  skip(reason: Skip): void {
    this.#skipped.set(reason, (this.#skipped.get(reason) ?? 0) + 1);
  }

  get needs(): string[] {
    return [...this.#needs];
  }

  get skipped(): { value: string; count: number }[] {
    return [...this.#skipped]
      .map(([reason, count]) => ({ value: PHRASES[reason], count }))
      .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1));
  }
}
