import { describe, expect, test } from "vitest";
import { openConsole } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { addDoubtfulServers } from "../support/doubtful.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";

const LOOPBACK = { allowNetworks: ["127.0.0.1"] };

const namesOn = (page) => page.getByRole("rowheader").getByRole("link").allTextContents();
const boxOn = (page) => page.getByRole("combobox", { name: /^Search/ });
const paramsOf = (page) => [...new URLSearchParams(new URL(page.url()).hash.split("?")[1])];

async function enter(page, text) {
  await boxOn(page).fill(text);
  await boxOn(page).press("Enter");
}

async function smallFleet() {
  const clinic = await startFhir(statement([resource("Patient", { params: ["birthdate"] })]));
  const lab = await startFhir(statement([resource("Observation")], { fhirVersion: "5.0.0" }));
  const locked = Object.assign(await startFhir(), { status: 401 });
  return startCapgraph({
    servers: [
      { id: "clinic", name: "Clinic", baseUrl: clinic.url, tags: ["north"] },
      { id: "lab", name: "Lab", baseUrl: lab.url },
      { id: "locked", name: "Locked", baseUrl: locked.url, tags: ["north"] },
    ],
  });
}

describe.skipIf(!process.env.TEST_BROWSER)("the Fleet page", () => {
  test("a stale server is never plainly up, here or on its own page", async () => {
    const capgraph = await startCapgraph(LOOPBACK);
    await addDoubtfulServers(capgraph);
    const page = await openConsole(capgraph);
    const row = (text) => page.getByRole("row").filter({ hasText: text });
    await row("Up, stale").getByText("Flapping").waitFor();
    expect(await row("Down").getByRole("cell").first().textContent()).toContain("503 Service");

    await row("Up, stale").getByRole("link").click();
    await page.getByRole("status", { name: "Health" }).getByText("Up, stale").waitFor();
    await page.getByText("Flapping · May no longer be true").waitFor();
  });

  test("the box takes a request, a suggestion or a name, and keeps values out of the URL", async () => {
    const page = await openConsole(await smallFleet());
    await page.getByText(/^Not read: .*401/).waitFor();

    await enter(page, "GET Patient?birthdate=1984-02-29");
    await page.getByText("1 of 3 servers matches · 1 unknown").waitFor();
    expect(await namesOn(page)).toEqual(["Clinic"]);
    expect(paramsOf(page)).toEqual([["supports", "GET Patient?birthdate"]]);
    await page.getByRole("button", { name: "Remove supports GET Patient?birthdate" }).click();

    for (const malformed of ["patient/8841", "Patient.raed", "http://127.0.0.1/Patient/8841"]) {
      await enter(page, malformed);
      await page.getByRole("alert").getByText("Patient").waitFor();
      expect(paramsOf(page)).toEqual([]);
    }

    await boxOn(page).fill("observation.re");
    await page.getByRole("option", { name: "Observation.read 1 server" }).waitFor();
    await boxOn(page).press("ArrowDown");
    await boxOn(page).press("Enter");
    await expect.poll(() => namesOn(page)).toEqual(["Lab"]);
    await page.getByRole("button", { name: "Clear filters" }).click();

    await enter(page, "Lock");
    await expect.poll(() => namesOn(page)).toEqual(["Locked"]);
    expect(paramsOf(page)).toEqual([["search", "Lock"]]);
  });

  test("a link's filters hold, and the menus change them", async () => {
    const page = await openConsole(await smallFleet(), "#/?release=R4&tag=north&software=sample");
    await expect.poll(() => namesOn(page)).toEqual(["Clinic"]);

    await page.getByLabel("Release").selectOption("R5");
    await page.getByText("No server matches").waitFor();
    await page.getByLabel("Tag").selectOption("Any");
    await expect.poll(() => namesOn(page)).toEqual(["Lab"]);
  });

  test("pages follow one another, and a new filter starts at the first", async () => {
    const { url } = await startFhir();
    const names = Array.from({ length: 55 }, (_, index) => `s${100 + index}`);
    const servers = names.map((name) => ({ name, baseUrl: `${url}/${name}` }));
    const page = await openConsole(await startCapgraph({ servers }));

    await page.getByRole("button", { name: "Next" }).click();
    await expect.poll(() => namesOn(page)).toEqual(names.slice(50));
    await page.getByRole("button", { name: "Previous" }).click();
    await expect.poll(() => namesOn(page)).toEqual(names.slice(0, 50));
    await enter(page, "s15");
    await expect.poll(() => namesOn(page)).toEqual(names.slice(50));
  });

  test("a file gives the same preview in any encoding, and is stored only when confirmed", async () => {
    const { url } = await startFhir();
    const capgraph = await startCapgraph(LOOPBACK);
    const page = await openConsole(capgraph);
    const give = (name, buffer) =>
      page.getByLabel("drop a directory file").setInputFiles({ name, mimeType: "", buffer });
    const csv = `name,url\r\nHôpital Nord,${url}/a\r\nBroken,not a url\r\n`;

    for (const [name, bytes, cause] of [
      ["book.xlsx", "PK\x03\x04\x14\0", "is not text"],
      ["cyrillic.csv", `name,url\n\xc1\xee\xeb\xfc\xed,${url}`, "unknown encoding"],
      ["mixed.csv", `name,url\nH\xc3\xb4pital \xe9,${url}`, "or in two"],
      ["cut.json", '{"resourceType": "Bundle", "entry": [', "Malformed JSON"],
    ]) {
      await give(name, Buffer.from(bytes, "latin1"));
      await page.getByRole("alert").getByText(cause).waitFor();
    }
    for (const [name, buffer] of Object.entries({
      bom: Buffer.from(`\uFEFF${csv}`),
      western: Buffer.from(csv, "latin1"),
      unmarked: Buffer.from(csv, "utf16le"),
      big: Buffer.from(`\uFEFF${csv}`, "utf16le").swap16(),
      little: Buffer.from(`\uFEFF${csv}`, "utf16le"),
    })) {
      await give(name, buffer);
      await page.getByRole("heading", { name: `Preview of ${name}` }).waitFor();
      await page.getByText("1 new, 1 skipped").waitFor();
      await page.getByRole("cell", { name: "Hôpital Nord" }).waitFor();
    }
    expect((await capgraph.query("{ servers { totalCount } }")).servers.totalCount).toBe(0);

    await page.getByRole("button", { name: "Import 1 server" }).click();
    await expect.poll(() => namesOn(page)).toEqual(["Hôpital Nord"]);
    await page.getByText("Imported: 1 new, 1 skipped.").waitFor();

    await page.getByLabel("Paste base URLs").fill(`${url}/b\n`);
    await page.getByRole("button", { name: "Preview" }).click();
    await page.getByRole("button", { name: "Import 1 server" }).click();
    await page.getByText("2 servers", { exact: true }).waitFor();
    const { servers } = await capgraph.query("{ servers { nodes { baseUrl fromDirectory } } }");
    expect(servers.nodes).toContainEqual({ baseUrl: `${url}/b`, fromDirectory: false });
  });
});
