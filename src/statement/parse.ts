import { CODES, readCode } from "./codes.ts";
import { type DocumentLimits, treeOf } from "./document.ts";
import { quoted } from "./errors.ts";
import { readExtensions, readMarkedList } from "./extensions.ts";
import { forgiveOmissions, forgiveSerialisation, withFaultsOfRelease } from "./faults.ts";
import { looksLikeSmart, wrongDocument } from "./identify.ts";
import { KEYS, withKnownKeys } from "./keys.ts";
import { distinctMarked } from "./merge.ts";
import { readDocuments, readMessaging } from "./messaging.ts";
import type { Software, Statement } from "./model.ts";
import { isDstu1Interaction } from "./operations.ts";
import {
  createReader,
  forgive,
  forgiveMissing,
  type Reader,
  readElement,
  readRequired,
  readText,
} from "./reader.ts";
import { releaseOf } from "./release.ts";
import { readRests } from "./rest.ts";
import { codesOf, isNode, listOf, nodeOf, nodesOf, type TreeNode, textOf } from "./tree.ts";
import { vendorOf } from "./vendors.ts";
import { xmlOriginOf } from "./xml.ts";

const RESOURCE_TYPES = ["CapabilityStatement", "Conformance"] as const;

const USUAL_REMEDY = "Give what the FHIR server answers at [base]/metadata.";
const REMEDIES = new Map([
  ["Bundle", "Give the statement on its own, not in a Bundle."],
  ["TerminologyCapabilities", "Ask for [base]/metadata without mode=terminology."],
  ["OperationOutcome", "Check the base URL, and whether the server needs a credential."],
]);

/**
 * Reads a CapabilityStatement or Conformance of any release, from JSON, XML, YAML or a parsed tree.
 * @throws {DocumentError} if the input is malformed or is no statement.
 */
export function parseStatement(
  input: Uint8Array | string | object,
  limits?: DocumentLimits,
): Statement {
  return statementFromTree(treeOf(input, limits));
}

export function statementFromTree(tree: unknown): Statement {
  if (!isNode(tree)) throw notAStatement(tree);
  const reader = createReader(xmlOriginOf(tree) !== undefined);
  const root = withKnownKeys(reader, unwrap(tree), KEYS.statement);
  const resourceType = readResourceType(reader, root);
  forgiveSerialisation(reader, tree, resourceType);

  const text = (key: string) => readText(reader, root[key], key);
  const markedList = (key: string) => distinctMarked(readMarkedList(reader, root, key));
  const software = readElement(reader, root.software, "software", readSoftware);
  const publisher = textOf(nodeOf(root.publisher)?.name) ?? text("publisher");
  const copyright = text("copyright");
  const rests = readRests(reader, root);
  const implementation = readElement(
    reader,
    root.implementation,
    "implementation",
    readImplementation,
  );
  const statement: Statement = {
    resourceType,
    resourceId: text("id"),
    url: text("url"),
    version: text("version"),
    name: text("name"),
    title: text("title"),
    status: readCode(reader, root.status, "status", CODES.status),
    kind: readCode(reader, root.kind, "kind", CODES.kind),
    date: text("date"),
    publisher,
    description: text("description"),
    copyright,
    jurisdictions: [...new Set(listOf(root.jurisdiction).flatMap(codesOf))],
    software,
    vendor: vendorOf({
      software: software?.name,
      publisher,
      copyright,
      description: implementation?.description,
    }),
    implementation,
    ...readVersion(reader, root, resourceType),
    subsetted: isSubsetted(root),
    formats: markedList("format"),
    patchFormats: markedList("patchFormat"),
    instantiates: markedList("instantiates"),
    imports: markedList("imports"),
    implementationGuides: markedList("implementationGuide"),
    acceptLanguages: root.acceptLanguage === undefined ? undefined : markedList("acceptLanguage"),
    acceptUnknown: textOf(root.acceptUnknown),
    profiles: markedList("profile"),
    ...rests,
    smart: rests.smartExtensions,
    ...readMessaging(reader, root),
    documents: readDocuments(reader, root),
    extensions: readExtensions(root),
    forgiven: reader.forgiven,
  };
  forgiveOmissions(reader, statement);
  return withFaultsOfRelease(statement);
}

/** The JSON of drafts before DSTU1 is `{"Conformance": {…}}`. */
function unwrap(tree: TreeNode): TreeNode {
  const isWrapped = tree.resourceType === undefined && isNode(tree.Conformance);
  return isWrapped ? { ...nodeOf(tree.Conformance), resourceType: "Conformance" } : tree;
}

function readResourceType(reader: Reader, root: TreeNode): Statement["resourceType"] {
  const written = readText(reader, root.resourceType, "resourceType");
  if (written === undefined && nodeOf(root.rest)?.resource && !looksLikeSmart(root)) {
    forgiveMissing(reader, "resourceType");
    return "CapabilityStatement";
  }
  const type = RESOURCE_TYPES.find((known) => known.toLowerCase() === written?.toLowerCase());
  if (!type) throw notAStatement(root);
  if (type !== written) {
    forgive(reader, "misspelt-resource-type", "resourceType", `Found "${written}". Write ${type}.`);
  }
  return type;
}

function notAStatement(tree: unknown): Error {
  const remedy = REMEDIES.get(textOf(nodeOf(tree)?.resourceType) ?? "") ?? USUAL_REMEDY;
  return wrongDocument(tree, "a CapabilityStatement", remedy);
}

function readVersion(
  reader: Reader,
  root: TreeNode,
  resourceType: Statement["resourceType"],
): Pick<Statement, "fhirVersion" | "release"> {
  const isConformance = resourceType === "Conformance";
  const fhirVersion =
    readText(reader, root.fhirVersion, "fhirVersion") ??
    (isConformance ? earlyDraftVersion(root) : undefined);
  const release = releaseOf(fhirVersion);
  if (fhirVersion !== undefined && (!release || !/^\d+\.\d/.test(fhirVersion))) {
    const message = `${quoted(fhirVersion)} is no FHIR version. Give one such as 4.0.1.`;
    forgive(reader, "unknown-fhir-version", "fhirVersion", message);
  }
  if (release || !isConformance) return { fhirVersion, release };
  return { fhirVersion, release: hasDstu1Form(root) ? "DSTU1" : undefined };
}

/** Drafts before DSTU1 give the FHIR version as `version`, and the publisher as an object. */
function earlyDraftVersion(root: TreeNode): string | undefined {
  const version = textOf(root.version);
  const isDraft = isNode(root.publisher) || /^0\.(0\d|1[0-2])(-|$)/.test(version ?? "");
  return isDraft ? version : undefined;
}

function hasDstu1Form(root: TreeNode): boolean {
  return nodesOf(root.rest)
    .flatMap((rest) => nodesOf(rest.resource))
    .some((resource) => listOf(resource.operation).some(isDstu1Interaction));
}

function readSoftware(reader: Reader, element: TreeNode): Software | undefined {
  const node = withKnownKeys(reader, element, KEYS.software);
  const name = readRequired(reader, node.name, "name");
  const version = readText(reader, node.version, "version");
  const releaseDate = readText(reader, node.releaseDate, "releaseDate");
  return name === undefined ? undefined : { name, version, releaseDate };
}

function readImplementation(reader: Reader, element: TreeNode): Statement["implementation"] {
  const node = withKnownKeys(reader, element, KEYS.implementation);
  return {
    url: readText(reader, node.url, "url"),
    description: readRequired(reader, node.description, "description"),
  };
}

/** DSTU2 puts the mark among the security labels. */
function isSubsetted(root: TreeNode): boolean {
  const meta = nodeOf(root.meta);
  const labels = [...nodesOf(meta?.tag), ...nodesOf(meta?.security)];
  return labels.some((label) => textOf(label.code)?.toUpperCase() === "SUBSETTED");
}
