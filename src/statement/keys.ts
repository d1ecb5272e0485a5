import { quoted, snippet } from "./errors.ts";
import { forgive, type Reader } from "./reader.ts";
import type { TreeNode } from "./tree.ts";

/** The keys that each element has in any release. */
export const KEYS = {
  statement: keys(`resourceType meta implicitRules language text contained url identifier version
    versionAlgorithmString versionAlgorithmCoding name title status experimental date publisher
    contact telecom description useContext actorDefinition jurisdiction purpose requirements
    copyright copyrightLabel kind instantiates imports software implementation fhirVersion
    acceptUnknown format patchFormat acceptLanguage implementationGuide profile rest messaging
    document`),
  software: keys("name version releaseDate"),
  implementation: keys("description url custodian"),
  rest: keys(`mode documentation security resource interaction transactionMode searchParam
    operation query compartment documentMailbox batch history`),
  security: keys("cors service description certificate"),
  resource: keys(`type definition profile supportedProfile documentation interaction versioning
    readHistory updateCreate conditionalCreate conditionalRead conditionalUpdate conditionalPatch
    conditionalDelete referencePolicy searchInclude searchRevInclude searchParam operation`),
  interaction: keys("code documentation"),
  searchParam: keys("name definition type documentation target chain modifier source xpath"),
  operation: keys("name definition documentation code parameter"),
  messaging: keys("endpoint reliableCache documentation event supportedMessage"),
  document: keys("mode documentation profile"),
};

function keys(names: string): ReadonlySet<string> {
  return new Set(`${names} id extension modifierExtension fhir_comments`.split(/\s+/));
}

/** Reports unknown keys. One that is off only by case, separators or a plural is still read. */
export function withKnownKeys(
  reader: Reader,
  node: TreeNode,
  known: ReadonlySet<string>,
): TreeNode {
  let mended: Record<string, unknown> | undefined;
  for (const key in node) {
    if (known.has(key) || key.startsWith("_")) continue;
    const meant = intendedKey(key, known);
    if (meant && node[meant] === undefined) {
      mended ??= { ...node };
      mended[meant] = node[key];
      mended[`_${meant}`] ??= node[`_${key}`];
      forgive(reader, "misspelt-key", snippet(key), `Read ${quoted(key)} as ${meant}. Rename it.`);
    } else {
      const message = `Ignored ${quoted(key)}, which FHIR does not define here. Check its spelling.`;
      forgive(reader, "unknown-key", snippet(key), message);
    }
  }
  return mended ?? node;
}

function intendedKey(key: string, known: ReadonlySet<string>): string | undefined {
  const stem = stemOf(key);
  return [...known].find((candidate) => stemOf(candidate) === stem);
}

function stemOf(key: string): string {
  return key
    .toLowerCase()
    .replace(/[\s_-]|s$/g, "")
    .replace("parameter", "param");
}
