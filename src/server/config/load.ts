import { dirname, resolve } from "node:path";
import type { SecretSources } from "../../remote/secret.ts";
import { pathText } from "./faults.ts";
import { readConfigFile } from "./file.ts";
import { SETTINGS, type Setting, variableOf } from "./flags.ts";
import { type Config, parseOptions } from "./options.ts";

type Given = string | boolean | readonly string[];

export interface Invocation {
  /** `--config`. */
  readonly file?: string;
  /** By option key, as they were typed. */
  readonly flags: Readonly<Record<string, Given | undefined>>;
  readonly env: SecretSources["env"];
}

/** Flags beat variables, which beat the file. Servers from all three add up. */
export function loadConfig({ file: flagged, flags, env }: Invocation): Config {
  const file = flagged ?? variable(env, "CAPGRAPH_CONFIG");
  const options = file === undefined ? {} : readConfigFile(file);
  const setBy = new Map<PropertyKey | undefined, string>();

  function set(setting: Setting, given: Given | undefined, source = ""): void {
    if (given === undefined) return;
    const value = typeof given === "string" ? fromText(given, setting.type) : given;
    if (setting.key === "servers") {
      const before = options.servers ?? [];
      // What is not a list stays, to be reported.
      options.servers = Array.isArray(before) ? before.concat(value) : before;
      return;
    }
    if (setting.key === "limits" && Array.isArray(value)) {
      const limits = limitsIn(value);
      options.limits = { ...Object(options.limits), ...limits };
      for (const key of Object.keys(limits)) setBy.set(`limits.${key}`, `${source} ${key}`);
      return;
    }
    options[setting.key] = value;
    setBy.set(setting.key, source);
  }
  for (const setting of SETTINGS) {
    // Templates often put a number in quotes.
    const written = options[setting.key];
    if (typeof written === "string" && setting.type !== "list")
      options[setting.key] = fromText(written, setting.type);
    set(setting, variable(env, variableOf(setting)), variableOf(setting));
    set(setting, flags[setting.key], setting.flag?.split(" ")[0]);
  }

  return parseOptions(options, {
    secrets: { env, folder: file === undefined ? process.cwd() : dirname(resolve(file)) },
    nameOf: (path) =>
      setBy.get(path[0]) ??
      setBy.get(pathText(path)) ??
      [file, pathText(path)].filter(Boolean).join(": "),
  });
}

/** From `KEY=VALUE` items. */
function limitsIn(items: readonly string[]): Record<string, unknown> {
  const pairs = items.map((item) => item.split(/=(.*)/s).map((part) => part.trim()));
  return Object.fromEntries(pairs.map(([key, value = ""]) => [key, fromText(value, "number")]));
}

function variable(env: Invocation["env"], name: string): string | undefined {
  const value = env[name]?.trim();
  // Kubernetes sets this by itself, beside a Service named capgraph.
  if (name === "CAPGRAPH_PORT" && value?.startsWith("tcp://")) return undefined;
  return value || undefined;
}

/** Text that is not of the type stays as it is, for the schema to refuse. */
function fromText(text: string, type: Setting["type"]): unknown {
  if (type === "list") return text.split(/[,\n]/).flatMap((item) => item.trim() || []);
  if (type === "number" && /^-?\d*\.?\d+$/.test(text)) return Number(text);
  if (type === "switch" && /^(true|yes|on|1)$/i.test(text)) return true;
  if (type === "switch" && /^(false|no|off|0)$/i.test(text)) return false;
  return text;
}
