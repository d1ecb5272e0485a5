import { truncateSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { gateOf } from "../../../src/cli/commands/app/gate.ts";
import { percent } from "../../../src/cli/reports/percent.ts";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { runCli } from "../../support/process.ts";
import { hold } from "../../support/samples.ts";
import { resource, statement } from "../../support/statements.ts";
import { fileWith, startService } from "../service-setup.ts";
import { elementsOf, MARKED_UP, runJson, saved, UNSAFE } from "../setup.ts";

const NEEDS = ["GET Patient/{id}", "GET Patient?name", "GET Goal/{id}"];
const input = NEEDS.join("\n");
const PATIENT = resource("Patient", { params: ["name"] });
const FULL = statement([PATIENT, resource("Goal")]);

/** Of five servers, two have all, one lacks Goal, one lacks the search too, and one is locked. */
async function fleetFile() {
  const [full, noGoal, bare, locked] = [
    await startFhir(FULL),
    await startFhir(statement([PATIENT])),
    await startFhir(statement([resource("Patient", { params: ["gender"] })])),
    await startFhir(),
  ];
  locked.status = 401;
  const rows = [
    ["full-1", full, "North"],
    ["full-2", full, "South"],
    ["no-goal", noGoal, "North"],
    ["bare", bare, "East"],
    ["locked", locked, "West"],
  ].map(([id, { url }, name]) => ({
    endpoint_id: id,
    name: id,
    base_url: `${url}/${id}`,
    organization: { name },
    tags: [name.toLowerCase()],
  }));
  return fileWith(JSON.stringify({ multi_endpoint_registration: rows }));
}

const surveyOf = (...sources) => [
  ...sources.flatMap((source) => ["--server", source]),
  "--host-rate",
  "unlimited",
];
const resultsIn = (xml, tag) => elementsOf(xml).filter((element) => element.tag === tag);

test("a service and a survey give the same report, in every format", async () => {
  const file = await fleetFile();
  const service = await startService({ servers: [file], firstReadWait: 30 });
  async function app(...args) {
    const asked = await service.cli(["app", "-", ...args], { input });
    expect(await runCli(["app", "-", ...args, ...surveyOf(file)], { input })).toEqual(asked);
    return asked;
  }

  const { code, stdout, stderr } = await app();
  expect(code).toBe(1);
  expect(stderr).toMatch(/^capgraph: .* 2 of 5 servers \(40.0%\), with 2 NO, 1 unread\..*\n$/);
  expect(stdout).toMatch(/^Runs on 2 of 5 servers \(40.0%\) and 2 of 4 organizations \(50.0%\)\n/);
  expect(stdout).toMatch(
    /Blockers.*60.0% +Goal.read\n.*on 2 servers.*80.0% +Patient\?name\n.*Shapes \(3\).*2 servers: full-1, full-2\n.*Unread \(1\)\n +1 +UNAUTHORIZED/s,
  );
  expect(JSON.parse((await app("-f", "json")).stdout)).toMatchObject({
    passed: false,
    minShare: 100,
    form: "list",
    byServer: { yes: 2, no: 2, unknown: 0, unread: 1 },
    byOrganization: { yes: 2, no: 1, unknown: 0, unread: 1 },
    needs: [4, 3, 2].map((yes, at) => ({ capability: NEEDS[at], yes, no: 4 - yes })),
    blockers: [
      { capability: "Goal.read", needs: [NEEDS[2]], blocks: 2, gains: 1, unlocks: 1 },
      { capability: "Patient?name", needs: [NEEDS[1]], blocks: 1, gains: 1, unlocks: 2 },
    ],
    shapes: [3, 2, 1].map((met) => ({ met, total: 3 })),
    servers: [
      { id: "bare", verdict: "NO" },
      { id: "full-1", verdict: "YES" },
      { id: "full-2", verdict: "YES" },
      { id: "no-goal", verdict: "NO" },
    ],
    unreadServers: [{ id: "locked", error: { code: "UNAUTHORIZED" } }],
  });
  expect((await app("-f", "markdown", "--all")).stdout).toContain("| 2 | 2 | 0 | GET Goal/{id} |");
  expect(await app("--tag", "nowhere")).toMatchObject({ code: 2, stdout: "" });
  expect(await service.cli(["app", "-", "--tag", "south"], { input })).toMatchObject({
    code: 0,
    stderr: "",
  });

  // The locked server counts against the share, or 2 of 4 would pass.
  const failed = await app("-f", "junit", "--min-share", "40.01");
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringContaining("takes 3.") });
  // The share, the unread server, two needs and two shapes.
  expect(resultsIn(failed.stdout, "failure")).toHaveLength(6);
  const passed = await app("-f", "junit", "--min-share", "40%");
  expect(passed).toMatchObject({ code: 0, stderr: "" });
  expect(resultsIn(passed.stdout, "failure")).toEqual([]);
  expect(resultsIn(passed.stdout, "skipped")).toHaveLength(5);
});

test("JSON has every shape, past a page, for more needs than a query's list takes", async () => {
  const names = Array.from({ length: 1000 }, (_, at) => `p${at}`);
  const servers = names
    .slice(0, 11)
    .map(
      (name) =>
        `${name}=${saved(statement([resource("Patient", { params: names.filter((each) => each !== name) })]))}`,
    );
  const { url } = await startService({ servers });
  const needs = names.map((name) => `Patient?${name}`).join("\n");
  const { json } = await runJson(["app", "-", "--api", url], { input: needs });

  expect(json.needs).toHaveLength(1000);
  expect(json.shapes.map(({ missing }) => missing[0].capability).sort()).toEqual(
    needs.split("\n").slice(0, 11).sort(),
  );
});

test("a short report says what it leaves out, and how far off the first gain is", async () => {
  const types = ["Goal", "Task", "Flag", "List", "Slot", "Claim", "Device"];
  const app = (...args) =>
    runCli(["app", "-", "--server", saved(statement()), ...args], {
      input: types.join("\n"),
      env: { COLUMNS: "200" },
    });
  const { stdout } = await app();
  expect(stdout.match(/is not met on/g)).toHaveLength(5);
  expect(stdout).toMatch(/gain a server is number 7.*Left out: more blockers/s);
  expect((await app("--all")).stdout.match(/is not met on/g)).toHaveLength(7);
});

test("--allow-unknown is named only where it would help", async () => {
  const server = ["--server", saved(FULL)];
  const app = (needs, ...args) => runCli(["app", "-", ...server, ...args], { input: needs });
  expect(await app("search:chained")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--allow-unknown"),
  });
  expect((await app("search:chained\nTask")).stderr).toMatch(/^(?!.*--allow-unknown).*1 NO/);
  const allowed = await app("search:chained", "--allow-unknown", "-f", "junit");
  expect(allowed.code).toBe(0);
  expect(resultsIn(allowed.stdout, "testsuites")).toMatchObject([{ failures: "0", skipped: "0" }]);
});

test("servers that a service has yet to read are told apart, and alone are an error", async () => {
  const slow = await startFhir(FULL);
  const release = hold(slow);
  const servers = [`ready=${saved(FULL)}`, { id: "slow", baseUrl: slow.url, tags: ["slow"] }];
  const { cli, query } = await startService({ servers, firstReadWait: 0.01 });
  const stateOfReady = () => query('{ server(id: "ready") { freshness { fetchedAt } } }');
  await expect.poll(async () => (await stateOfReady()).server.freshness.fetchedAt).not.toBeNull();

  const { code, stdout } = await cli(["app", "-"], { input, env: { COLUMNS: "200" } });
  expect(code).toBe(1);
  expect(stdout).toContain("has yet to read 1 server, so the share may rise");
  expect(await cli(["app", "-", "--tag", "slow", "--min-share", "0"], { input })).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("No server could be read. slow: The service has yet"),
  });
  release();
});

test("nothing of a recording but its needs is sent or printed", async () => {
  const base = "https://s3cret.example/s3cret/fhir";
  const entry = (method, url, more = {}) => ({
    request: {
      method,
      url,
      headers: [{ name: "Authorization", value: "Bearer s3cret" }],
      cookies: [{ name: "s3cret", value: "s3cret" }],
      ...more,
    },
    response: {
      status: 200,
      content: {
        mimeType: "application/fhir+json",
        text: '{"resourceType":"Patient","id":"s3cret"}',
      },
    },
  });
  const postData = { mimeType: "application/x-www-form-urlencoded", text: "code=s3cret" };
  const entries = [
    entry("POST", "https://s3cret.example/oauth2/token", { postData }),
    entry("GET", `${base}/Patient/s3cret`),
    entry("GET", `${base}/Patient?name=s3cret`),
    entry("GET", `${base}/Goal/s3cret`),
  ];
  const har = JSON.stringify({ log: { version: "1.2", comment: "s3cret", entries } });
  const server = saved(statement([PATIENT]));
  const service = await startService({ servers: [server] });
  const bodies = [];
  const relay = await startMock(async (request, response) => {
    bodies.push(await text(request));
    const { query, variables } = JSON.parse(bodies.at(-1));
    sendJson(response, await service.request(query, variables));
  });
  const ways = [
    ...["text", "markdown", "json", "junit"].map((format) => [
      1,
      "-f",
      format,
      "--all",
      "--api",
      relay.url,
    ]),
    [1, "-f", "json", "--server", server],
    [0, "--needs"],
    [0, "--needs", "-f", "json"],
    [0, "--save", "chart", "-f", "json", "--api", relay.url],
  ];
  const [whole, cut] = [fileWith(har), fileWith(har.slice(0, har.indexOf("Bearer s3cret") + 13))];
  for (const [code, ...args] of ways) {
    const results = [await runCli(["app", whole, ...args]), await runCli(["app", cut, ...args])];
    expect(results.map((result) => result.code)).toEqual([code, 2]);
    expect(results[0].stdout).toContain("GET Goal/{id}");
    expect(JSON.stringify(results)).not.toMatch(/s3cret/i);
  }
  expect(new Set(bodies.map((body) => JSON.parse(body).variables.document))).toEqual(
    new Set([input]),
  );
  expect(JSON.stringify([bodies, relay.requests])).not.toMatch(/s3cret/i);
  expect(await service.query("{ apps { name needs } }")).toEqual({
    apps: [{ name: "chart", needs: NEEDS }],
  });
});

test("a server's text stays text", async () => {
  const { url } = await startFhir(statement([PATIENT], { software: { name: MARKED_UP } }));
  const rows = [{ endpoint_id: "odd", name: '<b x="y">[a](b) | *c*', base_url: url }];
  const file = fileWith(JSON.stringify({ multi_endpoint_registration: rows }));
  const output = {};
  for (const format of ["text", "markdown", "json", "junit"]) {
    output[format] = (
      await runCli(["app", "-", "-f", format, ...surveyOf(file)], { input })
    ).stdout;
    expect(output[format]).not.toMatch(UNSAFE);
  }
  expect(output.markdown).toContain('1 server: \\<b x="y"\\>\\[a\\](b) \\| \\*c\\*');
  expect(output.markdown).not.toMatch(/(?<!\\)<b/);
  expect(resultsIn(output.junit, "testcase").at(-1).name).toContain('<b x="y">');
});

test("a service with no server, and a name that it refuses, are errors", async () => {
  const { cli } = await startService();
  for (const [args, said] of [
    [[], "There are no servers"],
    [["--save", " "], "name"],
  ]) {
    const result = await cli(["app", "-", ...args], { input });
    expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(said) });
  }
});

test.each([
  [["-", "--min-share", "0.95"], "95% or 0.95%"],
  [["-", "--min-share", "1"], "100% or 1%"],
  [["-", "--min-share", "101"], "from 0 to 100"],
  [["-", "--min-share", ""], "from 0 to 100"],
  [["-", "--min-share", "1e2"], "from 0 to 100"],
  [["-", "--needs"], "cannot be used with"],
  [["-", "--save", "chart"], "cannot be used with"],
  [["absent.har"], "absent.har: There is no such file"],
  [["examples"], "It is a folder"],
  [["http://127.0.0.1/Patient/s3cret"], "not read from a URL"],
])("app %j is refused before any server is read", async (args, said) => {
  const fhir = await startFhir();
  const result = await runCli(["app", ...args, "--server", fhir.url], { input });
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(said) });
  expect(result.stderr).not.toContain("s3cret");
  expect(fhir.requests).toEqual([]);
});

test("a file too large to hold is refused by its size", async () => {
  const file = fileWith("");
  truncateSync(file, 2 ** 28 + 1);
  expect((await runCli(["app", file, "--needs"])).stderr).toContain("It is larger than 256 MB");
});

test("the JSON of --needs reads back as the same needs", async () => {
  const { stdout } = await runCli(["app", "-", "--needs", "-f", "json"], { input });
  expect(await runCli(["app", "-", "--needs"], { input: stdout })).toMatchObject({
    stdout: `${input}\n`,
    stderr: "",
  });
});

test.each([
  ["7", 100, 7],
  ["0.5%", 1000, 5],
  ["66.67", 3, 3],
  ["66.66", 3, 2],
  ["0", 3, 0],
])("--min-share %s of %i servers is %i", (share, total, needed) => {
  expect(gateOf(share).serversNeeded(total)).toBe(needed);
});

test("only none is 0%, and only all is 100%", () => {
  expect([0, 0.00001, 0.99999, 1].map(percent)).toEqual(["0%", "<0.1%", "99.9%", "100%"]);
});
