import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../../src/server/config/load.ts";
import { appsOf, removeApp, saveApp } from "../../support/apps.ts";
import { openCapgraph, startCapgraph } from "../../support/capgraph.ts";
import { newDatabase } from "../../support/database.ts";
import { folderOf, requirement } from "../../support/definitions.ts";
import { resource, statement } from "../../support/statements.ts";

const guide = requirement("1", {
  ...statement([resource("Goal", { interactions: ["read"] })]),
  kind: "requirements",
});

test("apps are kept as expressions, replaced, copied and removed, across restarts", async () => {
  const options = { database: await newDatabase(), servers: ["examples/statements"] };
  const first = await startCapgraph({
    ...options,
    definitions: [folderOf({ "guide.json": guide })],
  });
  await saveApp(first, "Growth chart", { capabilities: ["Goal"] });
  const needs = ["GET Patient/{id}", "Group/$export"];
  expect(
    await saveApp(first, " Growth chart ", {
      capabilities: ["GET Patient/7", "$group-export", "GET Patient/8"],
    }),
  ).toEqual({ app: { name: "Growth chart", needs }, userErrors: [] });
  await saveApp(first, "copy", { app: "Growth chart" });
  await saveApp(first, "gone", { document: "Patient.read\n" });
  expect(
    (await saveApp(first, "core", { requirement: { requirement: "CoreServer" } })).app.needs,
  ).toEqual(["fhir:R4", "format:json", "Goal", "Goal.read"]);
  expect(await removeApp(first, "gone")).toEqual({ removedId: "gone", userErrors: [] });
  await first.close();

  const second = await startCapgraph(options);
  expect(await appsOf(second, "name needs requirement")).toEqual([
    { name: "Growth chart", needs, requirement: null },
    { name: "copy", needs, requirement: null },
    { name: "core", needs: [], requirement: guide.url },
  ]);
  await expect(
    second.query('{ compatibility(needs: { app: "core" }) { __typename } }'),
  ).rejects.toThrow(/The app .+core.+ cannot be used. No requirement/);
  expect(
    await second.query(
      '{ compatibility(needs: { app: "copy" }) { servers(verdict: YES) { nodes { id } } } }',
    ),
  ).toEqual({ compatibility: { servers: { nodes: [{ id: "hospital" }, { id: "research" }] } } });
});

test("a stored app keeps its guide when another of that name is loaded, which stops no start", async () => {
  const options = {
    database: await newDatabase(),
    definitions: [folderOf({ "guide.json": guide })],
    apps: [{ name: "fixed", requirement: { requirement: "CoreServer" } }],
  };
  const first = await startCapgraph(options);
  await saveApp(first, "core", { requirement: { requirement: "CoreServer|1" } });
  const document = JSON.stringify({ ...guide, url: "https://other.example/server", rest: [] });
  await first.query(
    "mutation ($document: String!) { loadDefinitions(document: $document) { loaded } }",
    { document },
  );
  await first.close();
  expect(await appsOf(await startCapgraph(options), "requirement needs")).toEqual([
    { requirement: `${guide.url}|1`, needs: expect.arrayContaining(["Goal.read"]) },
    { requirement: "CoreServer", needs: [] },
  ]);
});

test("a change that is refused names its argument, and loses nothing", async () => {
  const api = await startCapgraph({ apps: [{ name: "fixed", capabilities: ["GET Goal/1"] }] });
  await saveApp(api, "chart", { capabilities: ["Patient"] });
  const fine = { capabilities: ["Goal"] };
  for (const [name, needs, code, path] of [
    [" ", fine, "BAD_USER_INPUT", ["name"]],
    ["a\u0000b", fine, "BAD_USER_INPUT", ["name"]],
    ["a".repeat(101), fine, "BAD_USER_INPUT", ["name"]],
    ["fixed", fine, "MANAGED_BY_CONFIGURATION", ["name"]],
    ["chart", { capabilities: ["Goal.reed"] }, "BAD_USER_INPUT", ["needs", "capabilities"]],
    ["chart", { document: "" }, "BAD_USER_INPUT", ["needs", "document"]],
    ["chart", { app: "other" }, "NOT_FOUND", ["needs", "app"]],
    ["chart", { requirement: { requirement: "core" } }, "NOT_FOUND", null],
  ])
    expect(await saveApp(api, name, needs)).toMatchObject({
      app: null,
      userErrors: [{ code, path }],
    });
  expect((await removeApp(api, "fixed")).userErrors).toMatchObject([
    { code: "MANAGED_BY_CONFIGURATION" },
  ]);
  expect((await removeApp(api, "chrat")).userErrors).toMatchObject([
    { code: "NOT_FOUND", message: expect.stringContaining("chart, fixed") },
  ]);
  expect(await appsOf(api, "name needs managedBy")).toEqual([
    { name: "chart", needs: ["Patient"], managedBy: "API" },
    { name: "fixed", needs: ["GET Goal/{id}"], managedBy: "CONFIGURATION" },
  ]);
});

test("the configuration's app hides a stored one of its name, which returns when it goes", async () => {
  const database = await newDatabase();
  const folder = folderOf({
    "capgraph.yaml": "apps:\n  - name: chart\n    file: apps/chart.txt\n",
    "apps/chart.txt": "GET Goal?patient=1\n",
  });
  const { apps } = loadConfig({ file: join(folder, "capgraph.yaml"), flags: {}, env: {} });
  const seen = [];
  for (const options of [{}, { apps }, {}]) {
    const api = await startCapgraph({ database, ...options });
    if (seen.length === 0) await saveApp(api, "chart", { capabilities: ["Patient"] });
    seen.push((await appsOf(api)).map(({ needs }) => needs));
    await api.close();
  }
  expect(seen).toEqual([[["Patient"]], [["GET Goal?patient"]], [["Patient"]]]);
});

test.each([
  [[{ name: "a" }], "exactly one of file, capabilities and requirement"],
  [[{ name: "a", file: "absent.har" }], "apps.a: The file absent.har cannot be read (ENOENT)"],
  [[{ name: "a", file: "examples/statements/hospital.json" }], "apps.a: "],
  [[{ name: "a", capabilities: ["Goal.reed"] }], "apps.a: Unknown interaction code"],
  [Array(2).fill({ name: "a", capabilities: ["Goal"] }), "Two apps have one name"],
])("a wrong app in the configuration stops the start: %j", async (apps, message) => {
  await expect(openCapgraph({ apps })).rejects.toThrow(message);
});
