import { expect, test, vi } from "vitest";
import * as classifying from "../../../src/fleet/statements/parsing/classify-change.ts";
import * as parsing from "../../../src/fleet/statements/parsing/parse-document.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";
import { LOOPBACK, refresh, register } from "../../support/registry.ts";
import { GOOD, statementSaying } from "./setup.ts";

const FIELDS = "freshness { error { code message } } statement { software { name } }";

// No known input crashes the parser, so a bug is put in.
test.each([
  ["parsing", parsing, "parseDocument"],
  ["comparing", classifying, "classifyChange"],
])("a bug in %s is that server's error, and its last statement stays", async (_, module, name) => {
  const api = await startCapgraph(LOOPBACK);
  const fhir = await startFhir(GOOD);
  await register(api, { id: "a", baseUrl: fhir.url });
  await refresh(api, "a");

  fhir.statement = statementSaying("Newer");
  const step = vi.spyOn(module, name).mockImplementation(() => {
    throw new TypeError("a bug");
  });
  expect(await refresh(api, "a", FIELDS)).toEqual({
    freshness: { error: { code: "NOT_A_STATEMENT", message: expect.stringContaining("a bug") } },
    statement: { software: { name: "Sample FHIR" } },
  });

  step.mockRestore();
  expect(await refresh(api, "a", FIELDS)).toEqual({
    freshness: { error: null },
    statement: { software: { name: "Newer" } },
  });
});
