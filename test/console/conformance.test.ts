import { describe, expect, test } from "vitest";
import { openConsole } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";

const EXPECTATION = "http://hl7.org/fhir/StructureDefinition/capabilitystatement-expectation";
const asked = (valueCode) => ({ extension: [{ url: EXPECTATION, valueCode }] });

describe.skipIf(!process.env.TEST_BROWSER)("the Conformance page", () => {
  test("a dropped guide is checked, failures first, and what it forbids fails", async () => {
    const interactions = ["read", "delete"];
    const clinic = await startFhir(
      statement([resource("Condition"), resource("Patient", { interactions })]),
    );
    const guide = statement(
      [
        { type: "Condition", ...asked("SHALL"), documentation: "Codes <b>SHALL</b> be SNOMED." },
        {
          type: "Patient",
          ...asked("SHALL"),
          interaction: [{ code: "delete", ...asked("SHALL-NOT") }],
        },
      ],
      { kind: "requirements", imports: ["urn:sample:base"] },
    );
    const service = await startCapgraph({ servers: [`clinic=${clinic.url}`] });
    const page = await openConsole(service, "#/conformance?server=clinic");
    await page.getByText("No guide is loaded.").waitFor();
    const buffer = Buffer.from(JSON.stringify(guide));
    await page
      .getByLabel("drop a guide")
      .setInputFiles({ name: "guide.json", mimeType: "application/json", buffer });

    await page.getByText("urn:sample:base").waitFor();
    expect(await page.locator("main summary strong").allTextContents()).toEqual([
      "Patient",
      "Whole server",
      "Condition",
    ]);
    expect(await page.getByRole("row", { name: "Patient.delete" }).textContent()).toMatch(
      /Not met\s*SHALL NOT/,
    );
    await page.getByText("does not meet 1 of the 5 requirements").waitFor();
    await page.getByText("no expectation for 1 item,").waitFor();
    const notJudged = page.getByRole("listitem").filter({ hasText: "[Condition].documentation" });
    expect(await notJudged.textContent()).toContain("Codes <b>SHALL</b> be SNOMED.");
  });
});
