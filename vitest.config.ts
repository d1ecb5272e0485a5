import { defineConfig } from "vitest/config";

const shared = {
  // graphql ships two builds, and a schema from one is refused by the other. Load the one Node does.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: process.env.TEST_BROWSER ? ["test/support/console-setup.ts"] : [],
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 25 } },
  },
};

function project(engine: string, include: string[], exclude: string[] = []) {
  return {
    ...shared,
    test: { ...shared.test, name: engine, provide: { engine }, include, exclude },
  };
}

const sqlite = project("sqlite", ["test/**/*.test.ts"]);
/** The suites that use the store, once more. */
const postgres = project(
  "postgres",
  [
    "test/{alerts,api,definitions,events,monitor,store}/*.test.ts",
    "test/robustness/odd-text.test.ts",
  ],
  // These choose their own database, or need none.
  [
    "test/api/corpus.test.ts",
    "test/store/{sqlite,postgres,copy,backup}.test.ts",
    "test/monitor/{health,history}.test.ts",
    "test/definitions/sources.test.ts",
  ],
);

export default defineConfig({
  ...sqlite,
  test: {
    ...sqlite.test,
    // Only when needed, because --exclude does not reach a project.
    projects: process.env.TEST_POSTGRES_URL ? [sqlite, postgres] : undefined,
    globalSetup: ["test/support/global-setup.ts", "test/support/postgres-setup.ts"],
    // Tests mostly wait, so even two cores keep three workers busy.
    maxWorkers: 3,
  },
});
