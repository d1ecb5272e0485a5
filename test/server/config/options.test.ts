import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SETTINGS } from "../../../src/server/config/flags.ts";
import { configJsonSchema, parseOptions } from "../../../src/server/config/options.ts";

const { $schema: _, ...keys } = configJsonSchema().properties;
const SECRET = "s3cr3t-9f2";
const bearer = { type: "bearer", origins: ["https://a.example"], token: SECRET };

test.each(Object.entries(keys))("%s is described, with a valid example", (key, schema) => {
  expect(schema.description).toBeTruthy();
  expect(parseOptions({ [key]: schema.examples[0] })[key]).toBeDefined();
  const flag = SETTINGS.find((setting) => setting.key === key)?.flag?.split(" ")[0];
  expect(readFileSync("docs/configuration.md", "utf8")).toContain(
    `| \`${key}\` |${flag ? ` \`${flag}\`` : ""}`,
  );
});

test.each([
  ["cacheTtl", 90, 90],
  ["cacheTtl", "90", 90],
  ["cacheTtl", "250ms", 0.25],
  ["cacheTtl", "30s", 30],
  ["cacheTtl", "5m", 300],
  ["cacheTtl", "1.5h", 5400],
  ["cacheTtl", "1d", 86_400],
  ["cacheSize", "2 MB", 2_097_152],
  ["cacheSize", undefined, 67_108_864],
  ["hostRate", "unlimited", Infinity],
  ["hostConcurrency", "unlimited", Infinity],
])("%s: %j is %d", (key, given, value) => {
  expect(parseOptions({ [key]: given })[key]).toBe(value);
});

test.each([
  [{ port: 70_000 }, "port: Give a port from 0 to 65535. Example: 4000"],
  [{ cacheTtl: "soon" }, /cacheTtl: Give seconds.* Example: "5m"/],
  [{ cacheTtl: 0 }, /cacheTtl: .*above 0/],
  [{ checkInterval: "30d" }, /checkInterval: .*23 days/],
  [{ hostRate: 0 }, /hostRate: .*unlimited/],
  [{ hostConcurrency: 1.5 }, /hostConcurrency: Give a whole number/],
  [{ cache_ttl: 5 }, "cache_ttl: There is no such key. Did you mean cacheTtl?"],
  [{ servers: "a.json" }, /servers: Give a list. Example: \["north=/],
  [{ servers: [{ id: "a" }] }, /servers\[0\].baseUrl: It is missing. Example: "https:/],
  [{ servers: ["a", { baseUrl: "x", tag: [] }] }, /servers\[1\].tag: .*Did you mean tags\?/],
  [{ allowNetworks: ["all"] }, /allowNetworks\[0\]: .* Example: "10.0.0.0\/8"/],
  [{ guides: [{ id: "a", name: "A", prefixes: ["a"], implies: ["uscore"] }] }, /mean us-core/],
  [{ credentials: { a: { ...bearer, origins: undefined } } }, /a.origins: It is missing. Example/],
  [{ credentials: { a: { ...bearer, origins: ["https://a.example/r4"] } } }, /no path/],
  [{ credentials: { a: { ...bearer, origins: ["https://*.example"] } } }, /no path or \*/],
  [{ credentials: { a: { ...bearer, type: SECRET } } }, /a.type: .*oauth or smart/],
  [{ credentials: { a: { ...bearer, token: [SECRET] } } }, /a.token: .*Example: {"env"/],
  [{ credentials: { a: { ...bearer, [`token:${SECRET}`]: null } } }, /a: A key is unknown/],
  [{ credentials: { a: { ...bearer, password: SECRET } } }, /a.password: It does not go with/],
  [{ credentials: { a: SECRET } }, /credentials.a: .*Example: {"type"/],
])("%j is refused with its path and a remedy, and no secret", (options, message) => {
  expect(() => parseOptions(options)).toThrow(message);
  expect(() => parseOptions(options)).not.toThrow(SECRET);
});
