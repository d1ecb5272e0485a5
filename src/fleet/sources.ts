import { readdir, stat } from "node:fs/promises";
import { basename, extname, join, resolve } from "node:path";
import { normalizeBaseUrl } from "../remote/base-url.ts";
import type { Registration } from "../store/records.ts";
import { InputError } from "./errors.ts";
import { idFromUrl, nameFromUrl } from "./ids.ts";

/** Turns `[ID=]SOURCE` arguments into the servers that they stand for. */
export async function readSources(sources: readonly string[]): Promise<Registration[]> {
  const servers = new Map<string, Registration>();
  for (const text of sources) {
    const [, id, source = text] = /^([\w.-]+)=(.+)$/s.exec(text.trim()) ?? [];
    if (/^\s*[a-z]+:\/\//i.test(source)) {
      const baseUrl = normalizeBaseUrl(source);
      const chosen = id ?? idFromUrl(baseUrl, (each) => servers.has(each));
      servers.set(chosen, {
        id: chosen,
        name: id ?? nameFromUrl(baseUrl),
        baseUrl,
        managedBy: "CONFIGURATION",
      });
      continue;
    }
    for (const file of await filesAt(source)) {
      const chosen = id ?? basename(file, extname(file));
      servers.set(chosen, { id: chosen, name: chosen, file, managedBy: "CONFIGURATION" });
    }
  }
  return [...servers.values()];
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
