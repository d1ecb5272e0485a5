import { EXPECTATIONS } from "../../statement/extensions.ts";
import type { Expectation } from "../../statement/model.ts";

const STRENGTH = { SHALL: 2, SHALL_NOT: 2, SHOULD: 1, SHOULD_NOT: 1, MAY: 0 } as const;

export const forbids = (expectation: Expectation): boolean => expectation.endsWith("_NOT");

/** A prohibition is as strong as the demand that it mirrors. */
export function reaches(expectation: Expectation, level: Expectation): boolean {
  return STRENGTH[expectation] >= STRENGTH[level];
}

export function outranks(one: Expectation, other: Expectation): boolean {
  return EXPECTATIONS.indexOf(one) < EXPECTATIONS.indexOf(other);
}

/** A child is never stronger than its parent, and a forbidden parent demands nothing of it. */
export function weakened(child: Expectation, parent: Expectation): Expectation {
  if (parent === "SHALL") return child;
  if (parent !== "SHOULD" || child === "MAY") return "MAY";
  return forbids(child) ? "SHOULD_NOT" : "SHOULD";
}

export function strongest(expectations: readonly Expectation[]): Expectation | undefined {
  return EXPECTATIONS.find((each) => expectations.includes(each));
}
