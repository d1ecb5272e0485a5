import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import {
  type Definition,
  NotDefinitionsError,
  readDefinitions,
} from "../../capability/definitions/read.ts";
import { DocumentError, snippet } from "../../statement/errors.ts";
import type { Remote } from "../remote.ts";
import { DEFAULT_REGISTRY, parsePackageReference } from "./reference.ts";
import { downloadPackage, findCached } from "./registry.ts";

export interface DefinitionSourceOptions {
  /** Used only for a package that is not in the cache. */
  readonly remote: Pick<Remote, "download">;
  readonly packageRegistry?: string;
  /** The most that a .tgz may unpack to, in bytes. Default 500 MB. */
  readonly packageBytes?: number;
}

export interface LoadedDefinitions {
  readonly definitions: Definition[];
  /** Faults that did not stop the rest, such as a file or Bundle entry that was skipped. */
  readonly warnings: string[];
}

const DOCUMENT = /^[^.].*\.(json|xml|ya?ml)$/i;
const NOT_CONTENT = /^(examples?|node_modules|\..*)$/i;

/**
 * Reads files, folders, .tgz packages and packages by name, in the order given.
 * @throws {DocumentError} naming a source that cannot be read or holds no definition.
 */
export async function loadDefinitionSources(
  sources: readonly string[],
  options: DefinitionSourceOptions,
): Promise<LoadedDefinitions> {
  const all: LoadedDefinitions[] = [];
  for (const source of sources) {
    try {
      const loaded: LoadedDefinitions = { definitions: [], warnings: [] };
      await addSource(loaded, source.trim(), options);
      if (loaded.definitions.length === 0) throw new DocumentError(nothingIn(loaded));
      all.push(loaded);
    } catch (error) {
      throw new DocumentError(`The definitions ${source}: ${causeOf(error)}`);
    }
  }
  return {
    definitions: all.flatMap(({ definitions }) => definitions),
    warnings: all.flatMap(({ warnings }) => warnings),
  };
}

async function addSource(
  loaded: LoadedDefinitions,
  source: string,
  options: DefinitionSourceOptions,
): Promise<void> {
  const { remote, packageRegistry = DEFAULT_REGISTRY, packageBytes = 500 * 2 ** 20 } = options;
  const addArchive = async (archive: Uint8Array): Promise<void> => {
    const { readArchive } = await import("./archive.ts");
    await readArchive(archive, packageBytes, (name, bytes) =>
      addMember(loaded, `${source}, ${snippet(name, 200)}`, bytes),
    );
  };

  const found = await stat(source).catch(() => undefined);
  if (found?.isDirectory()) return addFolder(loaded, source);
  if (found) {
    const bytes = await readFile(source);
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return isGzip ? addArchive(bytes) : addDocument(loaded, source, bytes);
  }
  const reference = parsePackageReference(source);
  if (!reference) {
    throw new DocumentError(
      "There is no such file or folder. Give a path, or a package such as hl7.fhir.us.core@6.1.0.",
    );
  }
  const cached = await findCached(reference);
  if (cached) return addFolder(loaded, cached);
  const from = { remote, registry: packageRegistry, maxBytes: packageBytes };
  return addArchive(await downloadPackage(reference, from));
}

async function addFolder(loaded: LoadedDefinitions, folder: string): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  const has = (file: string): boolean => entries.some(({ name }) => name === file);
  // An unpacked package's subfolders hold examples and copies in other formats. A guide's
  // repository has a package.json too, and keeps its definitions in subfolders.
  const isPackage =
    has("package.json") && (has(".index.json") || basename(resolve(folder)) === "package");
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!isPackage && !NOT_CONTENT.test(entry.name)) await addFolder(loaded, path);
    } else if (DOCUMENT.test(entry.name)) {
      await readFile(path).then(
        (bytes) => addMember(loaded, path, bytes),
        (error) => loaded.warnings.push(`${path} is skipped. ${causeOf(error)}`),
      );
    }
  }
}

/** One bad file does not fail the rest of its folder or package. */
function addMember(loaded: LoadedDefinitions, origin: string, bytes: Uint8Array): void {
  try {
    addDocument(loaded, origin, bytes);
  } catch (error) {
    if (error instanceof NotDefinitionsError) return;
    loaded.warnings.push(`${origin} is skipped. ${causeOf(error)}`);
  }
}

function addDocument(loaded: LoadedDefinitions, origin: string, bytes: Uint8Array): void {
  const { definitions, faults } = readDefinitions(bytes);
  for (const definition of definitions) loaded.definitions.push(definition);
  for (const fault of faults) loaded.warnings.push(`${origin}: ${fault}`);
}

function nothingIn({ warnings: [first] }: LoadedDefinitions): string {
  const hint = first ?? "Check that it is the right one.";
  return `No CapabilityStatement, StructureDefinition or OperationDefinition was found. ${hint}`;
}

/** Rethrows anything that is not the source's fault. */
function causeOf(error: unknown): string {
  if (error instanceof DocumentError) return error.message;
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) throw error;
  return `It cannot be read (${code}). Check the path and its permissions.`;
}
