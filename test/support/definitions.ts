import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { create } from "tar";
import { onTestFinished } from "vitest";

export const GUIDE = "https://guide.example";

export const requirement = (version, more = {}) => ({
  resourceType: "CapabilityStatement",
  id: "core-server",
  url: `${GUIDE}/server`,
  name: "CoreServer",
  kind: "requirements",
  version,
  ...more,
});

export const profile = (name, base, more = {}) => ({
  resourceType: "StructureDefinition",
  url: `${GUIDE}/${name}`,
  name,
  kind: "resource",
  type: "Practitioner",
  baseDefinition: base && `${GUIDE}/${base}`,
  ...more,
});

export const bundle = (...resources) => ({
  resourceType: "Bundle",
  entry: resources.map((resource) => ({ resource })),
});

export const asText = (content) =>
  typeof content === "string" ? content : JSON.stringify(content);

/** A temporary folder with these files, by path. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "capgraph-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), asText(content));
  }
  return folder;
}

/** The path of a .tgz of these files, which are all under `package/`. */
export function archiveOf(files) {
  const cwd = folderOf(files);
  const file = join(cwd, "package.tgz");
  create({ cwd, file, gzip: true, sync: true }, ["package"]);
  return file;
}
