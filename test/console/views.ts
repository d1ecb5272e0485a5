import { expect } from "vitest";

/** Every view, with something in it, and a text that it shows once loaded. */
export function viewsOf({ server, other, guide }) {
  const tab = (name) => `#/servers/${server}?tab=${name}`;
  return [
    ["#/", "Order by"],
    [tab(""), "Registration"],
    [tab("capabilities&open=Patient"), "Whole system"],
    [tab("smart"), "Security"],
    [tab("findings"), "Drift"],
    [tab("health"), "Incidents"],
    [tab("revisions"), "newest first"],
    [tab("settings"), "Base URL"],
    [`#/adoption?server=${server}&server=${other}&capability=Patient`, "Servers by capabilities"],
    ["#/apps?app=sample", "By shape"],
    [`#/compare?left=server:${server}&right=server:${other}`, "Differences"],
    [`#/conformance?server=${other}&against=${encodeURIComponent(guide)}`, "By resource"],
    ["#/activity", "Breaking changes only"],
  ];
}

/** Goes through the views without a reload. Each is loaded, and unfolded, when `look` is called. */
export async function visit(page, views, look) {
  const pending = new Set();
  page.on("request", (request) => pending.add(request));
  page.on("requestfinished", (request) => pending.delete(request));
  page.on("requestfailed", (request) => pending.delete(request));
  const main = page.locator("main");
  for (const [hash, text] of views) {
    await page.goto(new URL(hash, page.url()).href);
    await main.getByText(text).filter({ visible: true }).first().waitFor();
    await expect
      .poll(async () => (await main.getByText("Loading…").count()) + pending.size)
      .toBe(0);
    expect(await main.getByRole("alert").allTextContents(), hash).toEqual([]);
    await main.locator("details").evaluateAll((all) => {
      for (const details of all) details.open = true;
    });
    await look(hash);
  }
}

export async function expectNoSidewaysScroll(page) {
  const excess = await page.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth);
  expect.soft(excess, `Pixels too wide at ${page.url()}`).toBe(0);
}
