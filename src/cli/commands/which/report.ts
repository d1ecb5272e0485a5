import type { Answer } from "../../../capability/answer.ts";
import { groupBy } from "../../../capability/memo.ts";
import type { ServerVerdicts, Verdicts } from "./verdicts.ts";

type Outcome = "matching" | "lacking" | "unknown" | "unreadable";

type Listed = Omit<ServerVerdicts, "answers">;

/** One reason why some servers do not match. */
export interface Reason {
  /** Absent for unreadable servers, which have a `code`. */
  readonly capability?: string;
  readonly code?: string;
  /** With a `code`, the message of the first server. */
  readonly reason: string;
  /** That of the first server. */
  readonly evidence: Answer["evidence"];
  /** Their ids. */
  readonly servers: readonly string[];
}

export interface WhichReport extends Record<Outcome, readonly Listed[]> {
  readonly capabilities: readonly string[];
  readonly counts: Record<Outcome | "servers", number>;
  readonly causes: Record<string, number>;
  /** The commonest first. A server that fails in two ways is under both. */
  readonly reasons: Record<Exclude<Outcome, "matching">, readonly Reason[]>;
}

export async function reportOf({
  capabilities,
  servers,
  evidenceOf,
}: Verdicts): Promise<WhichReport> {
  const byOutcome = groupBy(
    servers.toSorted((a, b) => (a.id < b.id ? -1 : 1)),
    outcomeOf,
  );
  const those = (outcome: Outcome): ServerVerdicts[] => byOutcome.get(outcome) ?? [];
  const listed = (outcome: Outcome): Listed[] =>
    those(outcome).map(({ id, name, baseUrl, error }) => ({ id, name, baseUrl, error }));

  const lacking = byAnswer(those("lacking"), capabilities, "NO");
  const unknown = byAnswer(those("unknown"), capabilities, "UNKNOWN");
  const examples = new Set([...lacking, ...unknown].flatMap(({ servers }) => servers[0] ?? []));
  const evidence = await evidenceOf([...examples]);
  const withEvidence = ({ at, reason, servers }: AnswerGroup): Reason => ({
    capability: capabilities[at],
    reason,
    evidence: evidence.get(servers[0] ?? "")?.[at] ?? [],
    servers,
  });
  const unreadable = byCause(those("unreadable"));
  return {
    capabilities,
    counts: {
      servers: servers.length,
      matching: those("matching").length,
      lacking: those("lacking").length,
      unknown: those("unknown").length,
      unreadable: those("unreadable").length,
    },
    causes: Object.fromEntries(unreadable.map(({ code, servers }) => [code, servers.length])),
    reasons: { lacking: lacking.map(withEvidence), unknown: unknown.map(withEvidence), unreadable },
    matching: listed("matching"),
    lacking: listed("lacking"),
    unknown: listed("unknown"),
    unreadable: listed("unreadable"),
  };
}

/** A registration's claims can make a server match that could not be read. */
function outcomeOf({ answers, error }: ServerVerdicts): Outcome {
  if (answers.every(({ verdict }) => verdict === "YES")) return "matching";
  if (answers.some(({ verdict }) => verdict === "NO")) return "lacking";
  return error ? "unreadable" : "unknown";
}

interface AnswerGroup {
  /** The place of its capability among those asked. */
  readonly at: number;
  readonly reason: string;
  readonly servers: readonly string[];
}

function byAnswer(
  servers: readonly ServerVerdicts[],
  capabilities: readonly string[],
  verdict: Answer["verdict"],
): AnswerGroup[] {
  const groups = capabilities.flatMap((capability, at) => {
    if (capabilities.indexOf(capability) < at) return [];
    const failing = servers.filter(({ answers }) => answers[at]?.verdict === verdict);
    const byReason = groupBy(failing, ({ answers }) => answers[at]?.reason ?? "");
    return [...byReason].map(([reason, alike]) => ({ at, reason, servers: idsOf(alike) }));
  });
  return groups.sort(commonestFirst);
}

/** By code, since a message often names its server's host. */
function byCause(servers: readonly ServerVerdicts[]): Reason[] {
  return [...groupBy(servers, ({ error }) => error?.code ?? "")]
    .map(([code, alike]) => {
      const reason = alike[0]?.error?.message ?? "";
      return { code, reason, evidence: [], servers: idsOf(alike) };
    })
    .sort((a, b) => commonestFirst(a, b) || a.code.localeCompare(b.code));
}

const idsOf = (servers: readonly ServerVerdicts[]): string[] => servers.map(({ id }) => id);

function commonestFirst(a: Pick<Reason, "servers">, b: Pick<Reason, "servers">): number {
  return b.servers.length - a.servers.length;
}
