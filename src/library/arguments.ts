/** A program in JavaScript can pass anything, so what several functions take is checked here. */
import type { CheckOptions as CheckSettings } from "../analysis/check/check.ts";
import type { Statement } from "../statement/model.ts";
import { type ContextOptions, definitionsOf } from "./context.ts";

export interface CheckOptions extends ContextOptions {
  /** The weakest expectation that counts. Default SHALL. */
  readonly level?: "SHALL" | "SHOULD" | "MAY";
  /** LISTED judges only the resources that the server lists. Default ALL. */
  readonly scope?: "ALL" | "LISTED";
}

export function checkSettingsOf(options: CheckOptions): Required<CheckSettings> {
  const { knowledge, requirementsCalled } = definitionsOf(options);
  return {
    level: oneOf("level", options.level, ["SHALL", "SHOULD", "MAY"]) ?? "SHALL",
    scope: oneOf("scope", options.scope, ["ALL", "LISTED"]) ?? "ALL",
    knowledge,
    resolve(canonical) {
      const [only, another] = requirementsCalled(canonical);
      return another ? undefined : only?.statement;
    },
  };
}

/** Raw FHIR JSON would otherwise pass for a statement that declares nothing. */
export function parsed(statement: Statement): Statement {
  if (Array.isArray(statement?.forgiven)) return statement;
  throw new TypeError("This is not a parsed statement. Pass the document to parseStatement first.");
}

function oneOf<Value extends string>(name: string, value: Value | undefined, allowed: Value[]) {
  if (value === undefined || allowed.includes(value)) return value;
  throw new RangeError(`${name} must be one of ${allowed.join(", ")}.`);
}
