import { nodeOf, nodesOf, type TreeNode, textsOf } from "../statement/tree.ts";
import type { Call } from "./call.ts";

/** The prefetch templates of a discovery document. Each is a read or a search, relative to the base. */
export function readCdsHooks(discovery: TreeNode): Call[] {
  return nodesOf(discovery.services)
    .flatMap(({ prefetch }) => textsOf(Object.values(nodeOf(prefetch) ?? {})))
    .map((url) => ({
      method: "GET",
      url,
      answer: "fhir",
      // `{{context.userId}}` is a reference to any of several types.
      skip: /^\/?\{\{[^{}]*\}\}(?:$|\?)/.test(url) ? "untyped" : undefined,
    }));
}
