import { SEVERITIES } from "../../../analysis/compare/difference.ts";
import { valuesOf } from "../../../analysis/compare/fields.ts";
import type { Finding } from "../../../analysis/lint/lint.ts";
import type { Answer } from "../../../capability/answer.ts";
import { interactionsOf } from "../../../capability/declared/resources.ts";
import { detectGuides } from "../../../capability/guides.ts";
import { groupBy } from "../../../capability/memo.ts";
import { snippet } from "../../../statement/errors.ts";
import type { Statement } from "../../../statement/model.ts";
import { answerEntry, verdictOfAll } from "../../reports/answers.ts";
import { fhirOf, softwareOf } from "../../reports/describe.ts";
import type { Prose } from "../../reports/render.ts";
import {
  type Entry,
  factsOf,
  joined,
  listOf,
  type Report,
  type Section,
  section,
  toned,
  WEIGHTS,
} from "../../reports/report.ts";
import type { Cell } from "../../terminal/table.ts";
import { counted } from "../../terminal/text.ts";
import { operations, resources } from "./rest.ts";
import type { Analysis } from "./result.ts";

const FINDING_NAMES = { ERROR: "error", WARNING: "warning", INFO: "note" };

export function analysisReport(analysis: Analysis, format: Prose): Report {
  const { label, statement, findings, assertions } = analysis;
  const client = { ...statement, server: statement.client };
  return {
    title: titleOf(analysis),
    sections: [
      {
        weight: WEIGHTS.lead,
        body: factsOf(
          ["Source", label],
          ["FHIR", fhirOf(statement)],
          ["Findings", assertions.length > 0 ? tallyOf(findings) || "none" : ""],
        ),
      },
      ...assertionSection(assertions),
      ...findingSection(findings),
      overview(statement),
      security(statement),
      ...guides(statement),
      ...resources("Resources", statement, format),
      ...resources("Resources used as a client", client, format),
      ...operations(statement),
      ...exchanges(statement),
    ],
  };
}

function titleOf({ statement, findings, assertions }: Analysis): Cell {
  const name = snippet(
    softwareOf(statement) || (statement.title ?? statement.name ?? "the statement"),
  );
  if (assertions.length === 0) {
    const worst = findings[0]?.severity ?? "INFO";
    return toned(
      worst === "INFO" ? "YES" : worst,
      `${tallyOf(findings) || "No findings"} in ${name}`,
    );
  }
  const verdict = verdictOfAll(assertions);
  const held = assertions.filter((each) => each.verdict === "YES").length;
  const result = verdict === "YES" ? "Passed" : "Failed";
  return toned(
    verdict,
    `${result}: ${held} of ${counted(assertions.length, "assertion holds", "assertions hold")} for ${name}`,
  );
}

function tallyOf(findings: readonly Finding[]): string {
  const counts = SEVERITIES.map((level) => {
    const { length } = findings.filter(({ severity }) => severity === level);
    return length > 0 && counted(length, FINDING_NAMES[level]);
  });
  return joined(", ", ...counts);
}

function assertionSection(assertions: readonly Answer[]): Section[] {
  const holds = ({ verdict }: Answer): number => Number(verdict === "YES");
  const entries = assertions.toSorted((a, b) => holds(a) - holds(b)).map(answerEntry);
  return section("Assertions", entries.length, { weight: WEIGHTS.lead, body: { entries } });
}

function findingSection(findings: readonly Finding[]): Section[] {
  const groups = groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`);
  const entries = [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map(
      ({ severity, rule, path, message }): Entry => ({
        tag: toned(severity),
        count: group.length,
        ...(group.length === 1
          ? { title: joined(" at ", rule, path), details: [message] }
          : {
              title: `${rule}, ${group.length} times`,
              details: group.map((each) =>
                joined(": ", each.path && `at ${each.path}`, each.message),
              ),
            }),
      }),
    ),
  );
  return section("Findings", findings.length, { weight: WEIGHTS.caveat, body: { entries } });
}

function overview(statement: Statement): Section {
  const { title, name, version, kind, status, date, subsetted, server } = statement;
  const day = date?.replace(/T\d.*/, "");
  const body = factsOf(
    ["Name", joined(" ", title ?? name, version)],
    ["Software", softwareOf(statement)],
    ["Status", joined(", ", kind, status, day, subsetted && "a subset") || "not given"],
    ["Publisher", statement.publisher],
    ["Base URL", statement.implementation?.url],
    ["Formats", listOf(valuesOf(statement.formats))],
    ["Patch", listOf(valuesOf(statement.patchFormats))],
    ["System", listOf(server && [...interactionsOf(server)])],
    ["Imports", listOf(valuesOf(statement.imports))],
  );
  return { heading: "Statement", weight: WEIGHTS.background, body };
}

function security({ server, smart }: Statement): Section {
  const { cors, services = [], description } = server?.security ?? {};
  const from = smart?.source === "WELL_KNOWN" ? ".well-known/smart-configuration" : "the statement";
  const body = factsOf(
    ["Services", services.length > 0 ? listOf(valuesOf(services)) : "none declared"],
    ["CORS", cors === undefined ? "not declared" : cors ? "yes" : "no"],
    ["SMART", smart ? `from ${from}` : "not declared"],
    ["Authorize", smart?.authorizationEndpoint],
    ["Token", smart?.tokenEndpoint],
    ["Grants", listOf(smart?.grantTypes)],
    ["PKCE", listOf(smart?.codeChallengeMethods)],
    ["Features", listOf(smart?.capabilities)],
    ["Note", description],
  );
  return { heading: "Security", weight: WEIGHTS.background, body };
}

function guides(statement: Statement): Section[] {
  const rows = detectGuides(statement).map(({ id, name, versions }) => [
    versions.length > 0 ? listOf(versions, `${name} `) : name,
    `guide:${id}`,
  ]);
  const body = { head: ["Guide", "Capability"], rows };
  return section("Guides", rows.length, { weight: WEIGHTS.background, body });
}

function exchanges({ messages, documents }: Statement): Section[] {
  const entries = [
    ...messages.map(({ mode, definition }) => ({ tag: mode || "message", title: definition })),
    ...documents.map(({ mode, profile }) => ({ tag: mode || "document", title: profile })),
  ];
  const body = { entries };
  return section("Messages and documents", entries.length, { weight: WEIGHTS.trivia, body });
}
