import { describe, expect, test } from "vitest";
import { openConsole } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";

describe.skipIf(!process.env.TEST_BROWSER)("a first visit", () => {
  test("imports a directory, searches, sees a server go down, and compares", async () => {
    const north = await startFhir(statement([resource("Patient"), resource("Appointment")]));
    const south = await startFhir(statement([resource("Patient")]));
    const capgraph = await startCapgraph({
      allowNetworks: ["127.0.0.1"],
      checkInterval: 1,
      directoryCheckInterval: 1,
    });
    const page = await openConsole(capgraph);
    let reloads = 0;
    page.on("load", () => reloads++);
    const names = () => page.getByRole("rowheader").getByRole("link").allTextContents();

    await page.getByLabel("drop a directory file").setInputFiles({
      name: "directory.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(`name,url\nNorth,${north.url}\nSouth,${south.url}\n`),
    });
    const confirm = page.getByRole("button", { name: "Import 2 servers" });
    await confirm.waitFor();
    expect((await capgraph.query("{ servers { totalCount } }")).servers.totalCount).toBe(0);
    await confirm.click();
    await expect.poll(names).toEqual(["North", "South"]);

    const search = page.getByLabel("Search by capability");
    await search.fill("GET Appointment/1");
    await search.press("Enter");
    await expect.poll(names).toEqual(["North"]);

    await page.getByRole("link", { name: "North" }).click();
    const health = () => page.getByRole("status", { name: "Health" }).textContent();
    await expect.poll(health).toContain("Up");
    north.status = 500;
    await expect.poll(health).toContain("Down");

    await page.getByRole("link", { name: "Compare with" }).click();
    await page.getByRole("combobox", { name: "Right server" }).fill("South");
    await page.getByRole("option", { name: "South" }).click();
    await page.getByText("could fail on the right").waitFor();
    expect(await page.locator("main").innerText()).toContain("Appointment");
    expect(reloads).toBe(0);
  });
});
