import { describe, expect, test } from "vitest";
import { openConsole } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";

const BOTH = statement([resource("Patient"), resource("Observation")]);

async function fleet() {
  const clinic = await startFhir(BOTH);
  return startCapgraph({ servers: [`clinic=${clinic.url}`], allowNetworks: ["127.0.0.1"] });
}

describe.skipIf(!process.env.TEST_BROWSER)("the Compare page", () => {
  test("a URL in a link is fetched only after a click", async () => {
    const other = await startFhir(BOTH);
    const page = await openConsole(
      await fleet(),
      `#/compare?left=server:clinic&right=url:${other.url}`,
    );
    await page.getByText("only if you press Fetch").waitFor();
    await page.waitForLoadState("networkidle");
    expect(other.requests).toEqual([]);
    await page.getByRole("button", { name: "Fetch" }).last().click();
    await page.getByText("Both declare the same capabilities.").waitFor();
    expect(other.requests).not.toEqual([]);
  });

  test("a UTF-16 file is compared, swaps sides, and is asked for again after a reload", async () => {
    const page = await openConsole(await fleet(), "#/compare?left=server:clinic");
    const buffer = Buffer.from(
      `\uFEFF${JSON.stringify(statement([resource("Patient")]))}`,
      "utf16le",
    );
    await page
      .getByLabel("drop a statement")
      .last()
      .setInputFiles({ name: "next.json", mimeType: "application/json", buffer });
    const rowsOf = (name) => page.getByRole("region", { name }).getByRole("rowheader");
    expect(await rowsOf("Breaking").textContent()).toBe("Observation");
    await page.getByRole("button", { name: "Swap sides" }).click();
    await rowsOf("Harmless").getByText("Observation").waitFor();
    expect(await rowsOf("Breaking").count()).toBe(0);
    await page.reload();
    await page.getByText("Drop it again.").waitFor();
  });
});
