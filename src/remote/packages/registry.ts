import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { pickVersion } from "../../capability/definitions/versions.ts";
import { readDocument } from "../../statement/document.ts";
import { DocumentError } from "../../statement/errors.ts";
import { nodeOf, textOf } from "../../statement/tree.ts";
import { FetchError } from "../errors.ts";
import type { Remote } from "../remote.ts";
import type { PackageReference } from "./reference.ts";

const TIMEOUT_MS = 300_000;

/** The package's folder in the cache that FHIR tools share, if it is there. */
export async function findCached({ name, version }: PackageReference): Promise<string | undefined> {
  const cache = join(homedir(), ".fhir", "packages");
  const cached = (await readdir(cache).catch(() => []))
    .filter((folder) => folder.startsWith(`${name}#`))
    .map((folder) => ({ folder, version: folder.slice(name.length + 1) }))
    // Builds such as `current` and `dev` are used only when they are asked for.
    .filter((each) => version || /^\d/.test(each.version));
  const found = pickVersion(cached, version);
  return found && join(cache, found.folder);
}

/** A package's .tgz. With no version, the one that the registry calls latest. */
export async function downloadPackage(
  { name, version }: PackageReference,
  from: { remote: Pick<Remote, "download">; registry: string; maxBytes: number },
): Promise<Uint8Array> {
  const { remote, registry, maxBytes } = from;
  const url = `${registry.replace(/\/+$/, "")}/${name}`;
  const options = { trusted: true, timeoutMs: TIMEOUT_MS };
  try {
    const wanted =
      version ?? latestIn(await remote.download(url, { ...options, accept: "application/json" }));
    const archive = `${url}/${encodeURIComponent(wanted)}`;
    return await remote.download(archive, { ...options, maxBytes, gunzip: false });
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    const cause =
      error.httpStatus === 404
        ? "the registry does not have it. Check the name, the version and packageRegistry."
        : `the registry did not give it. ${error.message}`;
    throw new DocumentError(`It is no file or folder, it is not in ~/.fhir/packages, and ${cause}`);
  }
}

function latestIn(listing: Uint8Array): string {
  const root = nodeOf(readDocument(listing));
  const versions = Object.keys(nodeOf(root?.versions) ?? {}).map((version) => ({ version }));
  const latest = textOf(nodeOf(root?.["dist-tags"])?.latest) ?? pickVersion(versions)?.version;
  if (!latest) throw new DocumentError("The registry lists no version of it. Give name@version.");
  return latest;
}
