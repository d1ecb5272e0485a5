import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { appsOf } from "../support/apps.ts";
import { openSample } from "./sample.ts";

const made = JSON.parse(readFileSync(new URL("format-4/made.json", import.meta.url), "utf8"));

test("apps, the change that affected them, and adoption before it", async () => {
  const api = await openSample(4, made.ended);
  expect(await appsOf(api, "name needs requirement")).toEqual([
    { name: "chart", needs: ["GET Patient?gender", "Patient.read"], requirement: null },
    { name: "core", needs: expect.arrayContaining(["Patient?gender"]), requirement: "core" },
  ]);
  expect(
    await api.query(`{
      events(affecting: { app: "core" }) { nodes { serverId } }
      aggregate { adoption(capability: "Patient?gender", days: 1) { counts { yes no } } } }`),
  ).toEqual({
    events: { nodes: [{ serverId: "a" }] },
    aggregate: { adoption: [{ counts: { yes: 1, no: 0 } }, { counts: { yes: 0, no: 1 } }] },
  });
});
