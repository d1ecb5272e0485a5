import { valuesOf } from "../../../analysis/compare/fields.ts";
import type { Finding } from "../../../analysis/lint/lint.ts";
import type { Answer } from "../../../capability/answer.ts";
import { detectGuides } from "../../../capability/guides.ts";
import { BUILT_IN } from "../../../capability/knowledge.ts";
import { SYSTEM } from "../../../capability/known-operations.ts";
import { groupBy } from "../../../capability/memo.ts";
import { placementsOf } from "../../../capability/operations.ts";
import { snippet } from "../../../statement/errors.ts";
import type { Resource, Statement } from "../../../statement/model.ts";
import { fhirOf, softwareOf } from "../../reports/describe.ts";
import type { Prose } from "../../reports/render.ts";
import {
  type Block,
  type Entry,
  joined,
  type Report,
  section,
  toned,
} from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import type { Analysis } from "./result.ts";

/** Each interaction, and a heading short enough for nine of them to fit in 80 columns. */
const INTERACTIONS = Object.entries({
  read: "R",
  vread: "V",
  "search-type": "S",
  create: "C",
  update: "U",
  patch: "P",
  delete: "D",
  "history-instance": "H",
  "history-type": "T",
});
const MOST_OF_A_RULE = 3;
const MOST_PLACES = 12;

/** What matters most comes last, where a terminal leaves it in view. */
export function analysisReport(analysis: Analysis, format: Prose): Report {
  const { label, statement, findings, assertions } = analysis;
  return {
    title: softwareOf(statement) || (statement.title ?? statement.name ?? label),
    blocks: [
      overview(label, statement),
      ...security(statement),
      ...guides(statement),
      ...resources("Resources", statement.server?.resources, format),
      ...resources("Resources used as a client", statement.client?.resources, format),
      ...operations(statement),
      ...findingBlocks(findings),
      ...assertionBlocks(assertions),
    ],
  };
}

const listed = (values: readonly string[] = []): string => values.join(", ");

function overview(label: string, statement: Statement): Block {
  const { title, name, version, kind, status, date, implementation, server } = statement;
  return {
    facts: [
      ["Source", label],
      ["FHIR", fhirOf(statement)],
      [
        "Statement",
        joined(
          ", ",
          joined(" ", title ?? name, version),
          kind,
          status,
          date?.replace(/T\d.*/, ""),
          statement.subsetted && "a subset",
        ),
      ],
      ["Publisher", statement.publisher],
      ["Base URL", implementation?.url],
      ["Formats", listed(valuesOf(statement.formats))],
      ["Patch", listed(valuesOf(statement.patchFormats))],
      ["System", listed(valuesOf(server?.interactions ?? []))],
      ["Imports", ...valuesOf(statement.imports)],
      ["Messages", ...statement.messages.map(({ mode, definition }) => `${mode} ${definition}`)],
      ["Documents", ...statement.documents.map(({ mode, profile }) => `${mode} ${profile}`)],
    ],
  };
}

function security({ server, smart }: Statement): Block[] {
  const { cors, services = [], description } = server?.security ?? {};
  const from = smart?.source === "WELL_KNOWN" ? ".well-known/smart-configuration" : "the statement";
  return [
    { heading: "Security" },
    {
      facts: [
        ["Services", listed(valuesOf(services)) || "none declared"],
        ["CORS", cors === undefined ? "not declared" : cors ? "yes" : "no"],
        ["Note", description && snippet(description, 200)],
        ["SMART", smart ? `from ${from}` : "not declared"],
        ["Authorize", smart?.authorizationEndpoint],
        ["Token", smart?.tokenEndpoint],
        ["Grants", listed(smart?.grantTypes)],
        ["PKCE", listed(smart?.codeChallengeMethods)],
        ["Features", listed(smart?.capabilities)],
      ],
    },
  ];
}

function guides(statement: Statement): Block[] {
  const rows = detectGuides(statement).map(({ id, name, versions }) => [
    joined(" ", name, listed(versions)),
    `guide:${id}`,
  ]);
  return section("Guides", rows.length, { table: { head: ["Guide", "Capability"], rows } });
}

function resources(heading: string, all: readonly Resource[] = [], format: Prose): Block[] {
  const isText = format === "text";
  const rows = [...all]
    .sort((a, b) => (a.type < b.type ? -1 : 1))
    .map(({ type, interactions, searchParams, supportedProfiles }) => [
      type,
      ...INTERACTIONS.map(([code, letter]) => {
        if (interactions.some(({ value }) => value === code))
          return toned("YES", isText ? letter : "✓");
        return toned("INFO", isText ? "." : "");
      }),
      String(searchParams.length),
      String(supportedProfiles.length),
    ]);
  const columns = INTERACTIONS.map(([code, letter]) => (isText ? letter : code));
  const table = { head: ["Type", ...columns, "Params", "Profiles"], rows };
  const legend = listed(INTERACTIONS.map(([code, letter]) => `${letter}=${code}`));
  return section(
    heading,
    rows.length,
    { table },
    ...(isText ? [{ paragraph: toned("INFO", legend) }] : []),
  );
}

function operations(statement: Statement): Block[] {
  const types = statement.server?.resources.map(({ type }) => type) ?? [];
  const placements = [...placementsOf(statement, BUILT_IN).values()].flat();
  const rows = [...groupBy(placements, ({ name }) => name)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, placed]) => [
      `$${name}`,
      placesOf(new Set(placed.map(({ resource = SYSTEM }) => resource)), types),
    ]);
  return section("Operations", rows.length, { table: { head: ["Name", "On"], rows } });
}

function placesOf(places: ReadonlySet<string>, types: readonly string[]): string {
  if (places.size <= MOST_PLACES) return listed([...places].sort());
  const others = types.filter((type) => !places.has(type));
  const most = others.length > 0 ? `every type but ${listed(others)}` : "every type";
  const some = counted(places.size - Number(places.has("system")), "type");
  return joined(", ", places.has("system") && "system", others.length <= MOST_PLACES ? most : some);
}

function findingBlocks(findings: readonly Finding[]): Block[] {
  if (findings.length === 0) return [{ heading: "Findings" }, { paragraph: "None." }];
  const groups = groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`);
  const entries = [...groups.values()].flatMap((group) =>
    group.slice(0, MOST_OF_A_RULE).map(({ severity, rule, path, message }, at): Entry => {
      const more = at === MOST_OF_A_RULE - 1 ? group.length - MOST_OF_A_RULE : 0;
      const detail = joined(
        " ",
        message,
        more > 0 && `(And ${more} more of this rule: -f json lists all.)`,
      );
      return { tag: toned(severity), title: joined(" at ", rule, path), detail };
    }),
  );
  return section("Findings", findings.length, { entries });
}

function assertionBlocks(assertions: readonly Answer[]): Block[] {
  if (assertions.length === 0) return [];
  const held = assertions.filter(({ verdict }) => verdict === "YES").length;
  const entries = assertions.map(({ verdict, capability, reason }) => ({
    tag: toned(verdict),
    title: capability,
    detail: reason,
  }));
  return [{ heading: `Assertions (${held} of ${assertions.length} hold)` }, { entries }];
}
