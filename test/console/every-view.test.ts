import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectAccessible, openConsole } from "../support/browser.ts";
import { startCapgraph } from "../support/capgraph.ts";
import { startFhir } from "../support/mock-server.ts";
import { resource, statement } from "../support/statements.ts";
import { expectNoSidewaysScroll, viewsOf, visit } from "./views.ts";

const LONG = { timeout: 180_000 };
const GUIDE = "https://guide.example/sample-core/CapabilityStatement/sample-core-server";
const MARKUP = `"'></title><img src=x onerror=alert(1) class=planted><script class=planted>alert(2)</script>`;
const SCRIPT_URL = "javascript:alert(3)";

/** A server by URL, with two revisions and an incident, beside the samples. */
async function startFleet({ first, second, smart = undefined, registration = {} }) {
  const fhir = await startFhir(first, smart);
  const capgraph = await startCapgraph({
    servers: ["examples/statements"],
    definitions: ["examples/definitions"],
    allowNetworks: ["127.0.0.1"],
    apps: [{ name: "sample", capabilities: ["GET Patient/{id}", "GET Observation?code"] }],
  });
  const mutate = async (call, declared = "", variables = undefined) => {
    const query = `mutation ${declared} { done: ${call} { userErrors { message } } }`;
    expect((await capgraph.query(query, variables)).done.userErrors).toEqual([]);
  };
  const healthCheck = { failureThreshold: 1, recoveryThreshold: 1 };
  await mutate("registerServer(input: $input)", "($input: ServerInput!)", {
    input: { id: "north", baseUrl: fhir.url, declared: ["Claim"], healthCheck, ...registration },
  });
  for (const change of [{}, { status: 500 }, { status: 200, statement: second }]) {
    Object.assign(fhir, change);
    await mutate('refreshServer(id: "north")');
  }
  return { ...capgraph, mutate };
}

function statementWith(text, url) {
  const details = {
    documentation: text,
    profile: url,
    supportedProfile: [url],
    searchInclude: [text],
    searchRevInclude: [text],
    searchParam: [{ name: text, type: text, definition: url, documentation: text }],
    operation: [{ name: text, definition: url, documentation: text }],
  };
  const texts = [
    "id",
    "name",
    "title",
    "version",
    "publisher",
    "description",
    "purpose",
    "copyright",
  ];
  const endpoints = ["authorize", "token", "register", "manage"];
  return statement([resource("Patient", details), resource(text, { interactions: [text] })], {
    ...Object.fromEntries(texts.map((field) => [field, text])),
    url,
    instantiates: [url],
    imports: [url],
    implementationGuide: [url],
    format: ["json", text],
    patchFormat: [text],
    contact: [{ name: text, telecom: [{ system: "url", value: url }] }],
    software: { name: text, version: text },
    implementation: { description: text, url },
    rest: {
      documentation: text,
      searchParam: details.searchParam,
      operation: details.operation,
      compartment: [url],
      security: {
        description: text,
        service: [{ text, coding: [{ system: url, code: text, display: text }] }],
        extension: [
          {
            url: "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris",
            extension: endpoints.map((name) => ({ url: name, valueUri: url })),
          },
        ],
      },
    },
  });
}

function hostileFleet(text, url) {
  return startFleet({
    first: statementWith(url, text),
    second: statementWith(text, url),
    smart: {
      issuer: url,
      authorization_endpoint: url,
      token_endpoint: url,
      jwks_uri: url,
      capabilities: [text],
      scopes_supported: [text],
      grant_types_supported: [text],
    },
    registration: {
      name: text,
      identifiers: [text, url],
      organizations: [{ name: text, identifier: url }],
      tags: [text, url],
      specialties: [text],
      performanceTier: text,
      location: url,
      availabilityZone: text,
      sla: { supportLevel: text },
      trust: { certification: url, securityLevel: text, dataClassification: text },
    },
  });
}

describe.skipIf(!process.env.TEST_BROWSER)("every view", () => {
  test.each(["light", "dark"])(
    "is accessible in %s, and fits a phone",
    LONG,
    async (colorScheme) => {
      const capgraph = await startFleet({
        first: statement([resource("Patient"), resource("Claim")]),
        second: readFileSync("examples/statements/hospital.json"),
      });
      const page = await openConsole(capgraph, "", { colorScheme });

      await visit(page, viewsOf({ server: "north", other: "lab", guide: GUIDE }), async () => {
        await expectAccessible(page);
        await page.setViewportSize({ width: 390, height: 800 });
        await expectNoSidewaysScroll(page);
        await page.setViewportSize({ width: 1280, height: 800 });
      });
    },
  );

  test("shows markup and javascript: URLs as text, within a phone's width", LONG, async () => {
    const capgraph = await hostileFleet(MARKUP, SCRIPT_URL);
    const guide = { ...statementWith(MARKUP, SCRIPT_URL), kind: "requirements", version: "1" };
    await capgraph.mutate("loadDefinitions(document: $document)", "($document: String!)", {
      document: JSON.stringify(guide),
    });
    const page = await openConsole(capgraph, "", { width: 390 });
    const views = viewsOf({ server: "north", other: "lab", guide: SCRIPT_URL });

    await visit(page, views, async (hash) => {
      expect.soft(await page.locator("main").textContent(), hash).toContain(MARKUP);
      const planted = '.planted, [onerror], [href*="script:" i]:not([href^="#"], [href^="http"])';
      expect(await page.locator(planted).count(), hash).toBe(0);
      await expectNoSidewaysScroll(page);
    });
  });

  test("links to an operation that runs", LONG, async () => {
    const capgraph = await startFleet({
      first: statement(),
      second: statement([resource("Patient"), resource("Claim")]),
    });
    const page = await openConsole(capgraph);

    await visit(page, viewsOf({ server: "north", other: "lab", guide: GUIDE }), async (hash) => {
      const link = page.getByRole("link", { name: "Open in GraphiQL" });
      const { searchParams, hash: fragment } = new URL(await link.getAttribute("href"));
      const variables = JSON.parse(new URLSearchParams(fragment.slice(1)).get("variables"));
      const { errors } = await capgraph.request(searchParams.get("query"), variables);
      expect.soft(errors, hash).toBeUndefined();
    });
  });
});
