import { describe, expect, test } from "vitest";
import { MAX_DOCUMENT_BYTES } from "../../src/needs/read.ts";
import { bearer, TOKENS } from "../support/access.ts";
import { expectAccessible, openConsole } from "../support/browser.ts";
import { apiAt, startCapgraph } from "../support/capgraph.ts";
import { folderOf } from "../support/definitions.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";
import { expectNoSidewaysScroll } from "./views.ts";

const SAMPLES = { servers: ["examples/statements"] };

const choose = (page, buffer, name = "app.txt") =>
  page.getByLabel("Drop an app’s file").setInputFiles({ name, mimeType: "", buffer });

async function paste(page, text) {
  await page.getByLabel("paste its requests").fill(text);
  await page.getByRole("button", { name: "Read requests" }).click();
}

const rowsOf = (page, name) =>
  page
    .getByRole("region", { name })
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll("code, td")].map((cell) => cell.textContent)),
    );

const countsBy = (page, noun) =>
  page
    .getByRole("list", { name: `By ${noun}` })
    .getByRole("listitem")
    .allTextContents();

/** A server for each `[statement, organization]`, all tried once. One with no statement fails. */
async function startFleet(members) {
  const capgraph = await startCapgraph({ allowNetworks: ["127.0.0.1"] });
  for (const [at, [raw, name]] of members.entries()) {
    const fhir = await startFhir(raw);
    if (!raw) fhir.status = 500;
    await capgraph.query(
      "mutation ($input: ServerInput!) { registerServer(input: $input) { server { id } } }",
      { input: { id: `s${at}`, baseUrl: fhir.url, organizations: name ? [{ name }] : [] } },
    );
  }
  await capgraph.query("{ servers { nodes { statement { id } } } }");
  return capgraph;
}

describe.skipIf(!process.env.TEST_BROWSER)("the Apps page", () => {
  test("gives the share, the blockers, the shapes and the needs of a UTF-16 file", async () => {
    const patient = resource("Patient");
    const full = statement([
      patient,
      resource("Observation", { params: ["code"] }),
      resource("Goal"),
    ]);
    const noGoal = statement([patient, resource("Observation", { params: ["code"] })]);
    const noCode = statement([patient, resource("Observation", { params: ["date"] })]);
    const vague = statement([patient, resource("Observation"), resource("Goal")], {
      meta: { tag: [{ code: "SUBSETTED" }] },
    });
    const capgraph = await startFleet([
      [full, "North"],
      [noGoal, "North"],
      [noGoal, "South"],
      [noGoal],
      [noCode],
      [vague, "East"],
      [undefined, "West"],
    ]);
    const page = await openConsole(capgraph, "#/apps");
    const list = "\uFEFFGET Patient/1\nGET Patient/2\nGET Observation?code=x\nGET Goal/3";
    await choose(page, Buffer.from(list, "utf16le"));

    await page.getByText("14% It runs on 1 of 7 servers.").waitFor();
    await page.getByText("25% It runs at 1 of 4 organizations.").waitFor();
    expect(await countsBy(page, "server")).toEqual(["Yes 1", "No 4", "Unknown 1", "Not read 1"]);
    expect(await countsBy(page, "organization")).toEqual([
      "Yes 1",
      "No 1",
      "Unknown 1",
      "Not read 1",
    ]);
    expect(await rowsOf(page, "Blockers")).toEqual([
      ["Goal.read", "4", "+3", "57%"],
      ["Observation?code", "2", "+2", "85%"],
    ]);
    expect(await rowsOf(page, "Needs")).toEqual([
      ["GET Patient/{id}", "6", "0", "0", "100%"],
      ["GET Observation?code", "4", "1", "1", "66%"],
      ["GET Goal/{id}", "2", "4", "0", "33%"],
    ]);
    await page.getByText("3 servers · 2 of 3 needs met").click();
    expect(await page.getByRole("list", { name: "misses" }).textContent()).toMatch(
      /^✕No GET Goal\/\{id\}.*Goal/,
    );

    await page.getByLabel("Count Unknown as met").press("Space");
    await page.getByText("28% It runs on 2 of 7 servers.").waitFor();
    expect((await rowsOf(page, "Blockers"))[0]).toEqual(["Goal.read", "4", "+3", "71%"]);
  });

  test("pages the shapes", async () => {
    const files = [..."abcdefghijkl"].map((name) => [
      `${name}.json`,
      statement([resource("Patient", { params: [name] })]),
    ]);
    const folder = folderOf(Object.fromEntries(files));
    const apps = [{ name: "chart", capabilities: ["Patient?a"] }];
    const capgraph = await startCapgraph({ servers: [folder], apps });
    const page = await openConsole(capgraph, "#/apps?app=chart");

    await page.getByRole("button", { name: "Next" }).click();
    await page.getByText("Page 2 has 2 of 12 shapes.").waitFor();
    await page.getByRole("button", { name: "Previous" }).click();
    await page.getByText("Page 1 has 10 of 12 shapes.").waitFor();
    expect(await page.locator("main summary").first().textContent()).toMatch(/^✓Yes.*1 of 1 need/);
  });

  test("saves with a token that may write, opens by its link, and removes", async () => {
    const apps = [{ name: "fixed", capabilities: ["Patient.read"] }];
    const capgraph = await startCapgraph({ ...SAMPLES, ...TOKENS, publicRead: true, apps });
    const api = apiAt(capgraph.url, bearer("read-token"));
    const stored = async () => (await api.query("{ apps { name needs } }")).apps.slice(1);
    const page = await openConsole(capgraph, "#/apps", { expected: /status of 40[13]/ });
    async function save(name) {
      await page.getByLabel("Save these needs as").fill(name);
      await page.keyboard.press("Enter");
    }

    await paste(page, "GET Patient/1");
    await save("growth");
    await page.getByRole("alert").getByLabel("Access token").fill("write-token");
    await page.keyboard.press("Enter");
    await page.getByText("Token set").waitFor();
    await save("fixed");
    await page.getByRole("alert").getByText("belongs to the configuration").waitFor();
    await save("growth & <b>");
    await page.getByRole("button", { name: "Remove…" }).waitFor();
    expect(await stored()).toEqual([{ name: "growth & <b>", needs: ["GET Patient/{id}"] }]);

    const link = page.url();
    await page.getByLabel("Stored app").selectOption("fixed");
    await page.getByText("This app belongs to the configuration").waitFor();
    expect(await page.getByRole("button", { name: "Remove…" }).count()).toBe(0);
    await page.goto(link);
    await page.reload();
    await page.getByRole("rowheader", { name: "GET Patient/{id}" }).waitFor();

    await page.getByRole("button", { name: "Remove…" }).click();
    await page.getByRole("button", { name: "Remove app" }).click();
    await page.getByText("Give an app’s requests").waitFor();
    expect(await stored()).toEqual([]);
    await page.goto(link);
    await page.getByRole("alert").getByText("No app is called").waitFor();
  });

  test("says what is wrong with a file, and that a fleet is empty", async () => {
    const page = await openConsole(await startCapgraph(), "#/apps", { width: 390 });
    const alert = page.getByRole("alert");
    // More needs than a query takes as a list.
    const list = Array.from({ length: 501 }, (_, at) => `GET Patient?p${at}=1`).join("\n");
    await choose(page, Buffer.from(list));
    await page.getByText("There are no servers to run it on.").waitFor();
    await page.getByText("Show 476 other needs").click();
    expect(await page.locator("main tbody tr").count()).toBe(501);

    await choose(page, Buffer.from('{"log": {"entries": ['));
    await alert.getByText("Malformed JSON at line 1").waitFor();
    expect(await page.getByRole("heading", { name: "What it needs" }).count()).toBe(0);
    await expectAccessible(page);
    await expectNoSidewaysScroll(page);

    // It only claims to be large, so it would be read if its size were not checked first.
    await page.getByLabel("paste its requests").evaluate((box, value) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["GET Patient/1"], "large.har"));
      Object.defineProperty(dataTransfer.files[0], "size", { value });
      box.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, MAX_DOCUMENT_BYTES + 1);
    await alert.getByText(`larger than ${MAX_DOCUMENT_BYTES / 2 ** 20} MB`).waitFor();
  });

  test("loads the reader only for a document, and lets nothing of that out", async () => {
    const page = await openConsole(await startCapgraph(SAMPLES), "#/apps", { colorScheme: "dark" });
    const seen = [];
    const context = page.context();
    context.on("request", (request) =>
      seen.push(request.url(), request.postData(), request.allHeaders()),
    );
    context.on("console", (message) => seen.push(message.text()));
    page.on("framenavigated", (frame) => seen.push(frame.url()));
    page.on("websocket", (socket) => {
      seen.push(socket.url());
      socket.on("framesent", ({ payload }) => seen.push(String(payload)));
    });
    // So that the socket is opened while it is watched.
    await page.reload();
    await page.getByText("Live", { exact: true }).waitFor();
    const everything = async () => JSON.stringify(await Promise.all(seen));
    async function lookAfter(text) {
      await page.getByText(text).waitFor();
      const kept = await page.evaluate(() =>
        JSON.stringify([localStorage, sessionStorage, history.state, document.cookie]),
      );
      seen.push(kept, await page.content());
    }
    await lookAfter("Give an app’s requests");
    expect(await everything()).not.toContain("assets/worker");

    const har = JSON.stringify(plantedHar());
    await choose(page, Buffer.from(har), "planted-name.har");
    await lookAfter("What it needs");
    await page.getByText("Read 2 needs from a HAR file.").waitFor();
    expect(await page.getByRole("list", { name: "Skipped" }).textContent()).toMatch(/images.* 1$/);
    await expectAccessible(page);
    await page.getByLabel("Save these needs as").fill("chart");
    await page.keyboard.press("Enter");
    await lookAfter("Remove…");

    await choose(page, Buffer.from(har.replace('"planted-body"', "planted-body")), "planted.har");
    await lookAfter("Malformed JSON");
    await paste(page, "GET Patient/planted-id\nplanted words ?=&");
    await lookAfter("Line 2");
    await paste(page, "GET https://planted.example/fhir/Condition?patient=planted-id");
    await lookAfter("What it needs");
    expect(await page.getByLabel("paste its requests").inputValue()).toBe("");

    const all = await everything();
    for (const proof of ["assets/worker", "connection_init", "mutation SaveApp"])
      expect(all).toContain(proof);
    expect(seen).toContainEqual(
      expect.stringContaining('{"document":"GET Patient/{id}\\nGET Observation?code&patient"}'),
    );
    expect(all.match(/.{0,80}planted.{0,80}/gi)).toBeNull();
  });
});

function plantedHar() {
  const entry = (path, mimeType = "application/fhir+json") => ({
    request: {
      method: "GET",
      url: `https://planted-host.example/${path}`,
      headers: [
        { name: "Authorization", value: "Bearer planted-token" },
        { name: "Cookie", value: "session=planted-cookie" },
      ],
      cookies: [{ name: "session", value: "planted-cookie" }],
    },
    response: { status: 200, content: { mimeType, text: "planted-body" } },
  });
  const entries = [
    entry("planted-tenant/fhir/Patient/planted-id"),
    entry("planted-tenant/fhir/Observation?code=planted-value&patient=planted-id"),
    entry("planted-photo.png", "image/png"),
  ];
  return { log: { version: "1.2", entries } };
}
