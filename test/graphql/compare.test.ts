import { expect, test } from "vitest";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";

const COMPARE = `query ($left: StatementSource!, $right: StatementSource!) {
  compare(left: $left, right: $right) {
    equivalent breaking added removed
    differences(minSeverity: WARNING) { change severity breaking capability message }
  }
}`;
const withParam = (name) => statement([resource("Patient", { params: [name] })]);
const document = JSON.stringify(withParam("gender"));

test("a server compares with a document", async () => {
  const mock = await startFhir(withParam("name"));
  const api = await startCapgraph({ servers: [`a=${mock.url}`] });
  const { compare } = await api.query(COMPARE, { left: { server: "a" }, right: { document } });
  expect(compare).toEqual({
    equivalent: false,
    breaking: true,
    added: ["Patient?gender"],
    removed: ["Patient?name"],
    differences: [
      {
        change: "REMOVED",
        severity: "ERROR",
        breaking: true,
        capability: "Patient?name",
        message: "Patient?name was removed.",
      },
    ],
  });
});

test.each([
  [{ document: "{" }, "NOT_A_STATEMENT"],
  [{ revision: "999" }, "NOT_FOUND"],
  [{ revision: "latest" }, "NOT_FOUND"],
])("%j gives null and %s", async (left, code) => {
  const api = await startCapgraph();
  expect(await api.request(COMPARE, { left, right: { document } })).toMatchObject({
    data: { compare: null },
    errors: [{ extensions: { code } }],
  });
});
