import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { readConfigFile } from "../../src/server/config/file.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { sendJson, startFhir, startMock } from "../support/mock-server.ts";
import { runCli, spawnCli } from "../support/process.ts";
import { scratch } from "./service-setup.ts";
import { elementsOf } from "./setup.ts";

const page = readFileSync("docs/apps.md", "utf8");
const blocksOf = (language) =>
  [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
const argsOf = (line) =>
  line
    .trim()
    .replace(/^(\$ )?capgraph /, "")
    .split(" ");

test("the page on apps works, from the recording to the alert", async () => {
  const cwd = scratch();
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  /** As a shell would run it. */
  async function run(line, env = {}) {
    const [command, file] = line.trim().split(" > ");
    const result = await runCli(argsOf(command), { cwd, env: { COLUMNS: "80", ...env } });
    if (file) writeFileSync(join(cwd, file), result.stdout);
    return result;
  }
  const [needs, gate, serve, watch, save, ...unrun] = blocksOf("sh");
  expect(unrun).toEqual([]);

  const [first, ...shown] = blocksOf("console")[0].split(/(?<=\n)/);
  const { code, stdout, stderr } = await run(first);
  expect(code).toBe(1);
  for (const part of shown.join("").split(/^…\n/m)) expect(stdout + stderr).toContain(part);

  expect(await run(needs)).toMatchObject({ code: 0, stdout: blocksOf("text")[0] });
  const gated = await run(gate);
  expect(gated.code).toBe(0);
  expect(elementsOf(gated.stdout)[0]).toMatchObject({ tag: "testsuites", failures: "0" });

  const hospital = JSON.parse(readFileSync("examples/statements/hospital.json", "utf8"));
  const north = await startFhir(hospital);
  const alerts = [];
  const receiver = await startMock(async (request, response) => {
    alerts.push(await json(request));
    sendJson(response, {});
  });
  const configuration = blocksOf("yaml")[0]
    .replace("https://fhir.north.example", north.url)
    .replace("https://hooks.north.example", receiver.url);
  expect(configuration).not.toContain("https:");
  writeFileSync(join(cwd, "capgraph.yaml"), configuration);
  // In this process, since a service's own takes seconds to start.
  const [, file] = /^capgraph serve --config (\S+)\n$/.exec(serve);
  const service = await startCapgraph(readConfigFile(join(cwd, file)));
  const env = { CAPGRAPH_URL: service.url };
  // From the oldest event, so that the test need not wait for them to connect.
  const [inWords, inJson] = ["text", "json"].map((format) =>
    spawnCli([...argsOf(watch), "--after", "0", "-f", format], { env }),
  );
  expect(await run(save, env)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("7 needs"),
  });

  const refresh = () => service.query('mutation { refreshServer(id: "north") { __typename } }');
  async function drop(type, name) {
    const listed = hospital.rest[0].resource.find((each) => each.type === type);
    expect(listed.searchParam.map((each) => each.name)).toContain(name);
    listed.searchParam = listed.searchParam.filter((each) => each.name !== name);
    await refresh();
  }
  await refresh();
  // The app does not search by name, so only the second change is news.
  await drop("Patient", "name");
  await drop("Patient", "identifier");

  const alert = JSON.parse(blocksOf("json")[0]);
  await expect.poll(() => alerts).toMatchObject([alert]);
  await expect
    .poll(() => inWords.output.stdout)
    .toMatch(/^\S+ {2}north {2}worse for the app: GET Patient\?identifier is now NO\n$/);
  await expect.poll(() => inJson.output.stdout).toContain("\n");
  expect(JSON.parse(inJson.output.stdout)).toMatchObject({
    kind: "CAPABILITIES",
    affects: alert.data.affects,
  });

  writeFileSync(join(cwd, "examples/statements/hospital.json"), JSON.stringify(hospital));
  expect((await run(gate)).code).toBe(1);
});
