import type { ServiceFlags } from "../../client/flags.ts";
import { serviceAt } from "../../client/service.ts";
import { type Format, printTable } from "../../reports/tables.ts";
import { UsageError } from "../../terminal/exit.ts";
import { print } from "../../terminal/output.ts";
import { refuseEatenDollar } from "../../terminal/shell.ts";
import { counted, safeJson } from "../../terminal/text.ts";
import type { SurveyFlags } from "./survey.ts";
import { askService, type ServerVerdicts, type Verdicts } from "./verdicts.ts";

type WhichFlags = ServiceFlags & SurveyFlags & { readonly format: Format };
type Report = ReturnType<typeof reportOf>;

export async function which(capabilities: string[], flags: WhichFlags): Promise<void> {
  refuseEatenDollar(capabilities);
  const report = reportOf(await verdictsOn(capabilities, flags));
  if (flags.format === "json") print(safeJson(report));
  else printReport(report, flags.format);

  const [first] = report.unreadable;
  if (first && report.unreadable.length === report.counts.servers)
    throw new UsageError(`No server could be read. ${first.id}: ${first.error?.message}`);
}

async function verdictsOn(capabilities: string[], flags: WhichFlags): Promise<Verdicts> {
  if (flags.server) return (await import("./survey.ts")).survey(capabilities, flags);
  if (flags.hostConcurrency ?? flags.hostRate ?? flags.checkTimeout ?? flags.contact) {
    throw new UsageError(
      "A service reads its servers by its own settings. Give --server too, or leave out the options that go with it.",
    );
  }
  return askService(serviceAt(flags), capabilities, flags.tag);
}

function reportOf({ capabilities, servers }: Verdicts) {
  const those = (outcome: ReturnType<typeof outcomeOf>) =>
    servers
      .filter((server) => outcomeOf(server) === outcome)
      .map(({ id, name, baseUrl, error }) => ({ id, name, baseUrl, error }));
  const lists = {
    matching: those("matching"),
    lacking: those("lacking"),
    unknown: those("unknown"),
    unreadable: those("unreadable"),
  };
  const causes = new Map<string, number>();
  for (const { error } of lists.unreadable)
    if (error) causes.set(error.code, (causes.get(error.code) ?? 0) + 1);
  return {
    capabilities,
    counts: {
      servers: servers.length,
      matching: lists.matching.length,
      lacking: lists.lacking.length,
      unknown: lists.unknown.length,
      unreadable: lists.unreadable.length,
    },
    causes: Object.fromEntries([...causes].sort(([a, m], [b, n]) => n - m || a.localeCompare(b))),
    ...lists,
  };
}

/** A registration's claims can make a server match that could not be read. */
function outcomeOf({ verdicts, error }: ServerVerdicts) {
  if (verdicts.every((verdict) => verdict === "YES")) return "matching";
  if (verdicts.includes("NO")) return "lacking";
  return error ? "unreadable" : "unknown";
}

function printReport({ matching, counts, causes }: Report, format: Format): void {
  if (matching.length > 0) {
    const rows = matching.map(({ name, baseUrl }) => [name, baseUrl ?? "(a file)"]);
    printTable({ head: ["Server", "Base URL"], rows }, format);
    print("");
  }
  const byCause = Object.entries(causes).map(([code, count]) => `${count} ${code}`);
  const rows = [
    [{ text: "Matching", tone: "green" } as const, String(counts.matching), ""],
    ["Lacking", String(counts.lacking), ""],
    ["Unknown", String(counts.unknown), counts.unknown > 0 ? "the statement cannot say" : ""],
    ["Unreadable", String(counts.unreadable), byCause.join(", ")],
  ];
  const cause = counts.unknown + counts.unreadable > 0 ? "Why" : "";
  printTable({ head: [`Of ${counted(counts.servers, "server")}`, "Count", cause], rows }, format);
}
