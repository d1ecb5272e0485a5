import { describe, expect, test } from "vitest";
import { openConsole } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";

describe.skipIf(!process.env.TEST_BROWSER)("the Adoption page", () => {
  test("bars lead to their servers, and the grid judges the chosen ones", async () => {
    const clinic = await startFhir(statement([resource("Patient", { params: ["birthdate"] })]));
    const lab = await startFhir(statement([resource("Patient")], { fhirVersion: "5.0.0" }));
    const service = await startCapgraph({ servers: [`clinic=${clinic.url}`, `lab=${lab.url}`] });
    await service.query("{ servers { nodes { statement { id } } } }");
    const page = await openConsole(service, "#/adoption?capability=Patient%3Fbirthdate");
    const target = (name) => page.getByRole("link", { name }).getAttribute("href");
    expect(await target("R5 1 50%")).toBe("#/?release=R5");
    expect(await target("Patient 2 100%")).toBe("#/?supports=Patient");

    const cells = () => page.getByRole("cell").allTextContents();
    await expect.poll(cells, { timeout: 20_000 }).toEqual(["✓Yes", "✕No"]);
    await page.getByLabel("Only these servers").fill("lab");
    await page.getByRole("option", { name: lab.url }).click();
    await expect.poll(cells, { timeout: 20_000 }).toEqual(["✕No"]);
  });
});
