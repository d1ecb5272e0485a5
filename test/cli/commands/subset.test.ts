import { expect, it } from "vitest";
import { parse } from "yaml";
import { runCli } from "../../support/process.ts";
import { resource, statement } from "../../support/statements.ts";
import { MARKED_UP, runJson, saved, UNSAFE } from "../setup.ts";

const whole = statement(
  ["Patient", "Group", "Task"].map((type) => resource(type)),
  { publisher: MARKED_UP, title: "no" },
);

it("keeps the types asked for, and notes one that is not listed", async () => {
  const { code, json, stderr } = await runJson(["subset", saved(whole), "patient,Task", "Slot"]);
  expect(code).toBe(0);
  expect(json.rest[0].resource).toMatchObject([resource("Patient"), resource("Task")]);
  expect(json.meta.tag[0].code).toBe("SUBSETTED");
  expect(stderr).toContain("does not list Slot");
});

it("writes YAML that either version of it reads as the JSON", async () => {
  const args = ["subset", saved(whole), "Group"];
  const [{ json }, { stdout }] = await Promise.all([
    runJson(args),
    runCli([...args, "-f", "yaml"]),
  ]);
  expect(json.publisher).toBe(MARKED_UP);
  expect(parse(stdout)).toEqual(json);
  expect(parse(stdout, { version: "1.1" })).toEqual(json);
  expect(stdout).not.toMatch(UNSAFE);
});
