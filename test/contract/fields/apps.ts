import { expect } from "vitest";
import { including } from "./asker.ts";
import { APP } from "./fixtures.ts";

const har = JSON.stringify({
  log: {
    entries: [
      ["POST", "https://fhir.example.org/r4/Patient"],
      ["GET", "https://app.example.org/main.css"],
    ].map(([method, url]) => ({ request: { method, url } })),
  },
});

export async function apps({ query, mutate }) {
  await mutate({
    'saveApp(name: "mail", needs: { capabilities: ["Patient?email"] })': {
      app: { name: "mail", needs: ["Patient?email"], managedBy: "API" },
    },
  });
  await mutate({
    'saveApp(name: "guide", needs: { requirement: { requirement: "app" } })': {
      app: { requirement: APP.url },
    },
  });
  await mutate({
    'saveApp(name: "", needs: { app: "mail" })': { userErrors: [{ path: ["name"] }] },
    'removeApp(name: "guide")': { removedId: "guide" },
  });
  const lacking = { capability: "POST Patient", verdict: "NO" };
  const fits = [
    { shape: { vendor: "HAPI FHIR" }, serverCount: 1, verdict: "YES", met: 1, total: 1 },
    { verdict: "NO", met: 0, missing: [lacking] },
  ];
  await query({
    apps: [{ name: "mail" }],
    [`compatibility(needs: { document: ${JSON.stringify(har)} })`]: {
      byServer: { yes: 1, no: 1, unknown: 0, unread: 1 },
      byOrganization: { yes: 1, no: 0 },
      needs: [{ capability: "POST Patient", yes: 1, no: 1 }],
      skipped: [{ count: 1 }],
      "servers(verdict: NO)": { nodes: [{ id: "plain" }] },
      unreadServers: { nodes: [{ id: "broken" }] },
      blockers: [
        {
          capability: "Patient.create",
          needs: ["POST Patient"],
          blocks: 1,
          unlocks: 1,
          gains: 1,
          example: { verdict: "NO" },
        },
      ],
      shapes: {
        nodes: fits,
        edges: fits.map(({ verdict }) => ({ cursor: expect.any(String), node: { verdict } })),
        pageInfo: { hasNextPage: false },
        totalCount: 2,
      },
    },
    'events(affecting: { app: "mail" })': {
      nodes: [
        {
          __typename: "CapabilitiesEvent",
          'affects(needs: { app: "mail" })': [{ capability: "Patient?email", verdict: "NO" }],
        },
      ],
    },
    aggregate: {
      'adoption(capability: "Patient.create", days: 2)': including(
        { at: expect.stringContaining("T23:59:59.999Z"), counts: { yes: 0, unread: 3 } },
        { counts: { yes: 1, unread: 1 } },
      ),
    },
  });
  await query({
    'compatibility(needs: { requirement: { requirement: "app" } })': {
      unresolvedImports: APP.imports,
    },
  });
}
