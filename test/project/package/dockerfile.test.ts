import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { apiAt } from "../../support/capgraph.ts";
import { pathIn, replay } from "./dockerfile.ts";
import { run, SLOW, startService, workspace } from "./setup.ts";

const TOKEN = "a-token-for-the-packaging-test-only";

describe.skipIf(!process.env.TEST_PACKAGE)("the Dockerfile's commands", () => {
  test("give a folder that serves, with its data in the volume", SLOW, async () => {
    const { folder, clone } = await workspace();
    const stage = await replay(clone, folder);
    const cwd = pathIn(stage, ".");
    const command = [...JSON.parse(stage.ENTRYPOINT), ...JSON.parse(stage.CMD)];
    const database = pathIn(stage, stage.env.CAPGRAPH_DATABASE);
    const env = { ...stage.env, CAPGRAPH_DATABASE: database, CAPGRAPH_PORT: "0" };

    expect(stage.USER).toBe("1000:1000");
    expect(existsSync(pathIn(stage, "node_modules/vitest"))).toBe(false);
    await expect(startService(cwd, command, env)).rejects.toThrow("CAPGRAPH_ADMIN_TOKEN");

    const { url, stop } = await startService(cwd, command, {
      ...env,
      CAPGRAPH_HOST: "127.0.0.1",
      CAPGRAPH_ADMIN_TOKEN: TOKEN,
    });
    const api = apiAt(url, { authorization: `Bearer ${TOKEN}` });
    expect(await api.query("{ servers { nodes { id } } }")).toEqual({ servers: { nodes: [] } });
    expect(readdirSync(pathIn(stage, stage.VOLUME))).toContain("capgraph.db");

    const probe = JSON.parse(stage.HEALTHCHECK.split("CMD ")[1]);
    const checkHealth = () => run(cwd, probe, { CAPGRAPH_PORT: new URL(url).port });
    await checkHealth();
    expect(await stop()).toBe(0);
    await expect(checkHealth()).rejects.toThrow("Command failed");
  });
});
