import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../../src/server/config/load.ts";
import { parseOptions } from "../../../src/server/config/options.ts";
import { folderOf } from "../../support/samples.ts";

function load(content, { flags = {}, env = {} } = {}) {
  const folder = folderOf({});
  const file = join(folder, "capgraph.yaml");
  writeFileSync(file, content);
  return { folder, ...loadConfig({ file, flags, env }) };
}

test("flags beat variables, which beat the file", () => {
  const config = load("port: 1\ncacheTtl: 1\nhostRate: 1\npublicRead: true", {
    env: { CAPGRAPH_PORT: "2", CAPGRAPH_CACHE_TTL: "2m", CAPGRAPH_PUBLIC_READ: "false" },
    flags: { port: "3" },
  });
  expect(config).toMatchObject({ port: 3, cacheTtl: 120, hostRate: 1, publicRead: false });
});

test("servers add up, and other lists replace", () => {
  const config = load("servers: [https://a.example]\nallowNetworks: [10.0.0.0/8]", {
    env: { CAPGRAPH_SERVERS: "b, c", CAPGRAPH_ALLOW_NETWORKS: "10.1.0.0/16,10.2.0.0/16" },
    flags: { servers: ["d,e.json"] },
  });
  expect(config.servers).toEqual(["https://a.example", "b", "c", "d,e.json"]);
  expect(config.allowNetworks).toEqual(["10.1.0.0/16", "10.2.0.0/16"]);
});

test("paths in the file start from its folder", () => {
  const { folder, ...config } = load("database: a.db\nservers: [x.json, y=in/y.xml, /z]");
  expect(config).toMatchObject({
    database: join(folder, "a.db"),
    servers: [join(folder, "x.json"), `y=${join(folder, "in/y.xml")}`, "/z"],
    secrets: { folder },
  });
  expect(load('database: ":memory:"').database).toBe(":memory:");
});

test("unknown, empty and Kubernetes' own variables are ignored", () => {
  const env = { CAPGRAPH_URL: "x", CAPGRAPH_HOST: "", CAPGRAPH_PORT: "tcp://10.0.0.1:80" };
  expect(loadConfig({ flags: {}, env })).toMatchObject({ host: "127.0.0.1", port: 4000 });
});

test("a library caller's options are not touched by variables", () => {
  vi.stubEnv("CAPGRAPH_PORT", "9").stubEnv("CAPGRAPH_ADMIN_TOKEN", "x");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(parseOptions({})).toMatchObject({ port: 4000 });
  expect(parseOptions({}).adminToken).toBeUndefined();
});

test("each fault is named by where it was set", () => {
  const given = { flags: { port: "x" }, env: { CAPGRAPH_HOST_RATE: "fast" } };
  expect(() => load("logLevel: loud", given)).toThrow(
    /--port: .*\n.*capgraph.yaml: logLevel: Give one of .*\n {2}CAPGRAPH_HOST_RATE: /,
  );
});

test.each([
  ["JSON", '{"$schema": "x", "port": 7}', 7],
  ["UTF-16", Buffer.from("\uFEFFport: 7\r\n", "utf16le"), 7],
  ["a key with its items commented out", "port: 7\nservers:\n  # - a\n", 7],
  ["a number in quotes", 'port: "7"', 7],
  ["only comments", "# port: 7\n", 4000],
])("a file with %s is read", (_, content, port) => {
  expect(load(content).port).toBe(port);
});

test.each([
  ["adminToken: *s3cr3t", /alias/],
  ['port: 1\nadminToken: "a" s3cr3t', /line 2/],
  ["adminToken: |s3cr3t", /line 1/],
  ['{"adminToken": s3cr3t}', /line 1/],
  ["adminToken=s3cr3t", /no options/],
  ["", /is empty/],
  [Buffer.from("adminToken: s3cr3t\xe9", "latin1"), /Save it as UTF-8/],
  ["- s3cr3t", /no options/],
  ["port: 1\nport: 2", /"port" is repeated/],
])("the malformed file %j is explained without its secret", (content, cause) => {
  expect(() => load(content)).toThrow(cause);
  expect(() => load(content)).not.toThrow("s3cr3t");
});

test("a missing file is named", () => {
  const env = { CAPGRAPH_CONFIG: "gone.yaml" };
  expect(() => loadConfig({ flags: {}, env })).toThrow(/gone.yaml cannot be read/);
});

test.each(["configuration", "credentials"])("the examples in docs/%s.md are valid", (page) => {
  const blocks = [...readFileSync(`docs/${page}.md`, "utf8").matchAll(/```yaml\n(.*?)```/gs)];
  expect(blocks).not.toEqual([]);
  for (const [, block] of blocks) expect(() => load(block)).not.toThrow();
});
