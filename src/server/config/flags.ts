import type { Options } from "./options.ts";

// The command line loads this file for every command, so it imports no code.

/** An option that a variable can set, and a flag too if it has one. */
export interface Setting {
  readonly key: keyof Options;
  /** A list's flag repeats, and its variable has commas between the items. */
  readonly type: "text" | "number" | "switch" | "list";
  readonly flag?: string;
  readonly help?: string;
}

const setting = (key: Setting["key"], type: Setting["type"], flag?: string, help?: string) => ({
  key,
  type,
  flag,
  help,
});

// biome-ignore format: a table
export const SETTINGS: readonly Setting[] = [
  setting("servers", "list", "--server <[id=]source>", "a base URL, a file or a folder"),
  setting("definitions", "list", "--definitions <source>", "a file, a folder, a .tgz package or name@version"),
  setting("packageRegistry", "text", "--package-registry <url>", "where FHIR packages come from"),
  setting("limits", "list", "--limit <key=value>", "a limit, such as statementBytes=64MB"),
  setting("port", "number", "--port <port>", "the port to listen on; 0 picks one"),
  setting("host", "text", "--host <host>", "the address to listen on"),
  setting("publicUrl", "text", "--public-url <url>", "where people reach the console, for links in alerts"),
  setting("database", "text", "--database <location>", "a SQLite file, :memory: or a postgres:// URL"),
  setting("role", "text", "--role <role>", "in a cluster: api, worker or all"),
  setting("logLevel", "text", "--log-level <level>", "silent, error, warn, info or debug"),
  setting("contact", "text", "--contact <text>", "how servers' operators can reach you"),
  setting("cacheTtl", "text", "--cache-ttl <duration>", "how long a statement is fresh"),
  setting("cacheSize", "text", "--cache-size <size>", "the bound of each cache of statements"),
  setting("firstReadWait", "text", "--first-read-wait <duration>", "how long a query waits for a first read"),
  setting("checkInterval", "text", "--check-interval <duration>", "how often to check each server"),
  setting("directoryCheckInterval", "text", "--directory-check-interval <duration>", "the same, for servers from a directory"),
  setting("checkTimeout", "text", "--check-timeout <duration>", "how long a check may take"),
  setting("eventRetention", "text", "--event-retention <duration>", "how long events are kept"),
  setting("stallTimeout", "text", "--stall-timeout <duration>", "how long a subscriber that is far behind may stop reading"),
  setting("hostConcurrency", "number", "--host-concurrency <count>", "requests at once to a host, or unlimited"),
  setting("hostRate", "number", "--host-rate <count>", "requests a second to a host, or unlimited"),
  setting("allowNetworks", "list", "--allow-network <cidr>", "a private network that the API may reach"),
  setting("metricsPerServer", "switch", "--metrics-per-server", "add series for each server to /metrics"),
  setting("subgraph", "switch", "--subgraph", "be an Apollo Federation 2 subgraph"),
  setting("publicRead", "switch", "--public-read", "let anyone read without a token"),
  setting("corsOrigins", "list", "--cors-origin <origin>", "a web origin that may call the API"),
  setting("allowedHosts", "list", "--allowed-host <host>", "a name that the server answers to"),
  // No flag: other users of a machine can see a command line.
  setting("adminToken", "text"),
];

export function variableOf({ key }: Setting): string {
  return `CAPGRAPH_${key.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}
