import { treeOf } from "./document.ts";
import { wrongDocument } from "./identify.ts";
import type { Terminology } from "./model.ts";
import { isNode, listOf, nodeOf, nodesOf, referenceOf, textOf, textsOf } from "./tree.ts";

/**
 * Reads a TerminologyCapabilities. A code system that is listed twice gets all its versions.
 * @throws {DocumentError} if the input is malformed or is something else.
 */
export function parseTerminology(input: Uint8Array | string | object): Terminology {
  const tree = treeOf(input);
  if (!isNode(tree) || textOf(tree.resourceType) !== "TerminologyCapabilities") {
    const remedy = "Give what a terminology server answers at [base]/metadata?mode=terminology.";
    throw wrongDocument(tree, "a TerminologyCapabilities", remedy);
  }
  const versionsByUri = new Map<string, Set<string>>();
  for (const system of nodesOf(tree.codeSystem)) {
    const [uri, ...pinned] = referenceOf(system.uri)?.split("|") ?? [];
    if (!uri) continue;
    const listed = listOf(system.version).map((version) => nodeOf(version)?.code ?? version);
    const versions = versionsByUri.get(uri) ?? new Set();
    for (const version of textsOf([...pinned, ...listed])) versions.add(version);
    versionsByUri.set(uri, versions);
  }
  const codeSystems = [...versionsByUri].map(([uri, codes]) => ({ uri, versions: [...codes] }));
  return { codeSystems };
}
