import type { Expectation } from "../../statement/model.ts";

/** Something that a requirement asks for, and that a check cannot hold against a statement. */
export interface NotJudged {
  /** In the requirement, by name, as in `rest.resource[Patient].documentation`. */
  readonly path: string;
  readonly description: string;
  readonly resource?: string;
  readonly expectation?: Expectation;
}
