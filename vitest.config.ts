import { defineConfig } from "vitest/config";

/** These replace modules, and so need them loaded afresh. The rest share them, which is far quicker. */
const MOCKING = [
  "test/{console,fleet/events}/*.test.ts",
  "test/server/http/console.test.ts",
  "test/server/access/origins.test.ts",
  "test/fleet/statements/parser-crash.test.ts",
];

/** The suites that use the store run once more on PostgreSQL, but for those that choose their own database. */
const ON_A_STORE = [
  "test/{fleet,fleet/registry,graphql,monitor,monitor/alerts,store}/*.test.ts",
  "test/fleet/statements/{cache,credentials,fetching,odd-text,revisions}.test.ts",
  "test/server/plugins/{jit,sse,variables}.test.ts",
  "test/server/http/graphql.test.ts",
  "test/cli/commands/serve.test.ts",
];
const OWN_DATABASE = [
  "test/graphql/corpus.test.ts",
  "test/store/{sqlite,postgres,copy,backup,full-disk}.test.ts",
];

function project(engine: string, isolate: boolean, include: string[], exclude: string[] = []) {
  return {
    // graphql ships two builds, and a schema from one is refused by the other. Load the one Node does.
    resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
    test: {
      name: isolate ? `${engine}-isolated` : engine,
      provide: { engine },
      include,
      exclude,
      isolate,
      restoreMocks: !isolate,
      unstubEnvs: !isolate,
      setupFiles: isolate && process.env.TEST_BROWSER ? ["test/support/console-setup.ts"] : [],
      // CI keeps both cores busy. A test that needed its second try is marked so in the report.
      retry: process.env.CI ? 1 : 0,
      testTimeout: 60_000,
      hookTimeout: 60_000,
      expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 25 } },
    },
  };
}

const sqlite = [
  project("sqlite", false, ["test/**/*.test.ts"], MOCKING),
  project("sqlite", true, MOCKING),
];
const postgres = [
  project("postgres", false, ON_A_STORE, OWN_DATABASE),
  project("postgres", true, ["test/fleet/events/*.test.ts"]),
];

export default defineConfig({
  test: {
    projects: process.env.TEST_POSTGRES_URL ? [...sqlite, ...postgres] : sqlite,
    globalSetup: ["test/support/global-setup.ts", "test/support/postgres-setup.ts"],
    // Tests mostly wait, so even two cores keep three workers busy.
    maxWorkers: 3,
  },
});
