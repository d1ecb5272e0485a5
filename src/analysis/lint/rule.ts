import { verdictOf } from "../../capability/answer.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { parseCapability } from "../../capability/parse.ts";
import { snippet } from "../../statement/errors.ts";
import type { Shape, Statement } from "../../statement/model.ts";
import type { Severity } from "../compare/difference.ts";

export interface Finding {
  /** Stable for good, such as `cpb-9` or `no-security`. */
  readonly rule: string;
  readonly severity: Severity;
  /** Such as `rest[0].resource[3].readHistory`; with no indexes where entries were merged. */
  readonly path: string;
  /** The value found, and the remedy. */
  readonly message: string;
}

/** How a live server is reached. Times are in milliseconds since 1970. */
export interface Transport {
  readonly baseUrl: string;
  /** The earliest date in its chain. */
  readonly certificateExpiresAt?: number;
  /** The path on its own host at which its health path's redirects end, if that is another. */
  readonly healthRedirectedTo?: string;
  readonly now: number;
}

export interface Context {
  /** The statement, or the shape that it shares, on which verdicts are remembered. */
  readonly shape: Shape;
  readonly knowledge: Knowledge;
  readonly transport?: Transport;
}

export interface Fault {
  readonly path: string;
  readonly message: string;
  /** In place of the rule's own. */
  readonly severity?: Severity;
}

export interface Rule {
  readonly id: string;
  readonly severity: Severity;
  check(statement: Statement, context: Context): Fault | readonly Fault[] | undefined;
}

/** A rule that finds at most one fault, always in the same place. `check` gives its message. */
export function ruleAt(
  id: string,
  severity: Severity,
  path: string,
  check: (statement: Statement, context: Context) => string | false | undefined,
): Rule {
  return {
    id,
    severity,
    check(statement, context) {
      const message = check(statement, context);
      return message ? { path, message } : undefined;
    },
  };
}

/** Whether it is about a server, and neither a demand on one nor only a client. */
export function describesServer({ kind, server, client }: Statement): boolean {
  return kind !== "requirements" && (server !== undefined || client === undefined);
}

/** Whether what it does not list is something that a server lacks. */
export function describesWholeServer(statement: Statement): boolean {
  return describesServer(statement) && !statement.subsetted && statement.imports.length === 0;
}

export function declares(shape: Shape, capability: string): boolean {
  return verdictOf(shape, parseCapability(capability)) === "YES";
}

/** Whether it says anything of how callers are let in. CORS alone does not. */
export function isSecured({ server, smart }: Statement): boolean {
  return Boolean(smart || server?.security?.services.length || server?.security?.description);
}

const MAX_NAMED = 5;

/** Someone else's values for a message: the first few, and a count of the rest. */
export function named(values: readonly string[]): string {
  const shown = values.slice(0, MAX_NAMED).map((value) => snippet(value, 100));
  const rest = values.length - shown.length;
  return (shown.join(", ") || "none") + (rest > 0 ? ` and ${rest} more` : "");
}
