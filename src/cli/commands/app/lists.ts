import { firstFew, snippet } from "../../../statement/errors.ts";
import { andMore } from "../../reports/shorten.ts";
import type { ListedServer } from "./result.ts";

const SHOWN_NAMES = 5;
const SHOWN_NEEDS = 3;

export function namesOf(servers: readonly ListedServer[], all: boolean): string {
  const names = servers.map(({ name }) => snippet(name, 80));
  return firstFew(names, all ? Infinity : SHOWN_NAMES);
}

/** A need has spaces and commas of its own, so each gets a line. */
export function firstLines(lines: readonly string[], all: boolean): readonly string[] {
  if (all || lines.length <= SHOWN_NEEDS + 1) return lines;
  return [...lines.slice(0, SHOWN_NEEDS), andMore(lines.length - SHOWN_NEEDS)];
}
