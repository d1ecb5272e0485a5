import { expect, test, vi } from "vitest";
import { classifyChange } from "../../../src/fleet/statements/parsing/classify-change.ts";
import { parseDocument } from "../../../src/fleet/statements/parsing/parse-document.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";
import { LOOPBACK, refresh, register } from "../../support/registry.ts";
import { GOOD, statementSaying } from "./setup.ts";

// No known input crashes the parser, so a bug is put in.
vi.mock("../../../src/fleet/statements/parsing/parse-document.ts", { spy: true });
vi.mock("../../../src/fleet/statements/parsing/classify-change.ts", { spy: true });

const FIELDS = "freshness { error { code message } } statement { software { name } }";

test.each([
  ["parsing", parseDocument],
  ["comparing", classifyChange],
])("a bug in %s is that server's error, and its last statement stays", async (_, step) => {
  const api = await startCapgraph(LOOPBACK);
  const fhir = await startFhir(GOOD);
  await register(api, { id: "a", baseUrl: fhir.url });
  await refresh(api, "a");

  fhir.statement = statementSaying("Newer");
  step.mockImplementation(() => {
    throw new TypeError("a bug");
  });
  expect(await refresh(api, "a", FIELDS)).toEqual({
    freshness: { error: { code: "NOT_A_STATEMENT", message: expect.stringContaining("a bug") } },
    statement: { software: { name: "Sample FHIR" } },
  });

  step.mockReset();
  expect(await refresh(api, "a", FIELDS)).toEqual({
    freshness: { error: null },
    statement: { software: { name: "Newer" } },
  });
});
