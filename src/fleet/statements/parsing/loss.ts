import { brotliDecompressSync } from "node:zlib";
import { BUILT_IN } from "../../../capability/knowledge.ts";
import { declaredParts } from "../../../capability/list.ts";

/** Whether more than half of what one shape declares is missing from the next, which is in Brotli. */
export function losesMost(input: { before: string; after: Uint8Array }): boolean {
  const before = declaredIn(input.before);
  const after = declaredIn(brotliDecompressSync(input.after).toString());
  return [...before].filter((capability) => !after.has(capability)).length > before.size / 2;
}

function declaredIn(shapeJson: string): Set<string> {
  const parts = [...declaredParts(JSON.parse(shapeJson), BUILT_IN)];
  return new Set(parts.flatMap((part) => part?.text ?? []));
}
