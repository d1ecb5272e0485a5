/** Names that guides write loosely. What was meant comes first, and what was written will do too. */

import type { IncludeDirection, Part } from "../../capability/expression.ts";
import { includePart, searchParamPart } from "../../capability/parts.ts";

/** IHE's guides have `_lastupdated`. */
export function paramSpellings(type: string | undefined, name: string): Part[] {
  const meant = name.toLowerCase() === "_lastupdated" ? "_lastUpdated" : name;
  return [...new Set([meant, name])].map((each) => searchParamPart(type, each));
}

/** An element such as `medicationReference` or `generalPractitioner` stands for its parameter. */
export function includeSpellings(type: string, direction: IncludeDirection, value: string): Part[] {
  const written = includePart(type, direction, value);
  if (!written) return [];
  const { source, target } = written;
  const param = written.param
    .replace(/(?<=[a-z])Reference$/, "")
    .replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const meant = param !== written.param && includePart(type, direction, { source, param, target });
  return meant ? [meant, written] : [written];
}
