import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, inject, onTestFinished } from "vitest";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Whatever a page tries, the browser reaches loopback only.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** One for each test file. */
let launching;

export async function closeBrowser() {
  const browser = await launching;
  launching = undefined;
  await browser?.close();
}

/** The console of a service, at a route such as "#/servers/lab". Options are as for `openPage`. */
export async function openConsole(service, hash = "", options = {}) {
  const { failure, consoleFailure = failure } = inject("build");
  if (consoleFailure) throw new Error(`The console could not be built. ${consoleFailure}`);
  return openPage(new URL(`./${hash}`, service.url).href, options);
}

/**
 * A Playwright page, closed when the test ends. The test fails on a logged or thrown error,
 * or a request to another origin, unless `expected` matches it.
 */
export async function openPage(
  url,
  { colorScheme = "light", width = 1280, height = 800, expected = undefined } = {},
) {
  // Loaded only now, so that a run that skips the browser does not pay for it.
  const { chromium } = await import("playwright-core");
  launching ??= chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const context = await (await launching).newContext({ colorScheme, viewport: { width, height } });
  context.setDefaultTimeout(20_000);
  const faults = watchFaults(context, new URL(url).origin);
  onTestFinished(async () => {
    const unexpected = faults.filter((fault) => !expected?.test(fault));
    await context.close();
    if (unexpected.length > 0) throw new Error(`In the browser:\n${unexpected.join("\n")}`);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** axe finds nothing serious or critical in the page as it is now. */
export async function expectAccessible(page) {
  const { AxeBuilder } = await import("@axe-core/playwright");
  // The other mode opens a second page for each run, for the sake of frames, and we have none.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const grave = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  expect.soft(grave, `axe on ${page.url()}`).toEqual([]);
}

function watchFaults(context, origin) {
  const faults = [];
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(`Logged: ${message.text()}`);
  });
  context.on("weberror", (thrown) => faults.push(`Thrown: ${thrown.error().stack}`));
  context.on("request", (request) => {
    const url = new URL(request.url());
    if (url.protocol !== "data:" && url.origin !== origin) faults.push(`Requested: ${url}`);
  });
  return faults;
}

function findChromium() {
  const found = process.env.PATH.split(delimiter)
    .flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")])
    .find(existsSync);
  if (!found) throw new Error("TEST_BROWSER is set, but PATH has no chromium. Install it.");
  return found;
}
