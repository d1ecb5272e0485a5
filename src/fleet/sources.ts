import { readdir, stat } from "node:fs/promises";
import { basename, extname, join, resolve } from "node:path";
import { normalizeBaseUrl } from "../remote/base-url.ts";
import type { Registration } from "../store/records.ts";
import { InputError } from "./errors.ts";
import { idFromUrl, nameFromUrl } from "./ids.ts";

/** Turns `[ID=]SOURCE` arguments into the servers that they stand for. */
export async function readSources(sources: readonly string[]): Promise<Registration[]> {
  const servers = new Map<string, Registration>();
  function add(server: Omit<Registration, "managedBy">): void {
    const other = servers.get(server.id);
    if (other && (other.file !== server.file || other.baseUrl !== server.baseUrl)) {
      throw new InputError(
        `Two servers have the id ${server.id}. Give one of them another with --server ID=SOURCE.`,
      );
    }
    servers.set(server.id, { ...server, managedBy: "CONFIGURATION" });
  }

  for (const text of sources) {
    const [, id, source = text] = /^([\w.-]+)=(.+)$/s.exec(text.trim()) ?? [];
    if (/^\s*[a-z]+:\/\//i.test(source)) {
      const baseUrl = normalizeBaseUrl(source);
      const isTaken = (each: string) => (servers.get(each) ?? { baseUrl }).baseUrl !== baseUrl;
      add({ id: id ?? idFromUrl(baseUrl, isTaken), name: id ?? nameFromUrl(baseUrl), baseUrl });
      continue;
    }
    const files = await filesAt(source);
    if (id && files.length > 1) {
      throw new InputError(
        `${source} holds ${files.length} statements, and an id names one server. Leave out "${id}=".`,
      );
    }
    for (const [file, ownId] of idsOfFiles(files))
      add({ id: id ?? ownId, name: id ?? ownId, file });
  }
  return [...servers.values()];
}

/** A file's name without its extension, or with it where two files differ in nothing else. */
function idsOfFiles(files: readonly string[]): [file: string, id: string][] {
  const stemOf = (file: string) => basename(file, extname(file));
  const counts = new Map<string, number>();
  for (const stem of files.map(stemOf)) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return files.map((file) => [
    file,
    counts.get(stemOf(file)) === 1 ? stemOf(file) : basename(file),
  ]);
}

async function filesAt(path: string): Promise<string[]> {
  const found = await stat(path).catch(() => undefined);
  if (!found)
    throw new InputError(
      `There is no file or folder ${path}. A URL must start with https:// or http://.`,
    );
  if (!found.isDirectory()) return [resolve(path)];
  const names = (await readdir(path)).filter((name) => /^[^.].*\.(json|xml|ya?ml)$/i.test(name));
  return names.sort().map((name) => resolve(join(path, name)));
}
