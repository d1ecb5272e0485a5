import type { NotJudged } from "./not-judged.ts";
import type { Judged } from "./reason.ts";
import { forbids } from "./strength.ts";
import { type ConformanceItem, met } from "./verdict.ts";

interface Issue {
  readonly severity: "error" | "warning" | "information";
  readonly code: string;
  readonly details: { readonly text: string };
  /** The capability that the issue is about. */
  readonly diagnostics?: string;
}

export interface OperationOutcome {
  readonly resourceType: "OperationOutcome";
  readonly issue: readonly Issue[];
}

/** The answer of FHIR's `$implements`: it has an error exactly when the verdict is NO. */
export function outcomeOf(
  { verdict, counted, demands }: Judged,
  reason: string,
  notJudged: readonly NotJudged[],
): OperationOutcome {
  const issues = counted.flatMap(issuesOf);
  // A server can fail with no item that counts against it.
  if (verdict === "NO" && !issues.some(({ severity }) => severity === "error"))
    issues.unshift(issue("error", "not-supported", reason));
  for (const canonical of demands.unresolvedImports) {
    const text = `The import ${canonical} was not checked. Load it as a definition.`;
    issues.push(issue("warning", "not-found", text));
  }
  if (verdict === "YES") issues.push(issue("information", "informational", reason));
  if (issues.length === 0) issues.push(issue("warning", "incomplete", reason));
  const notes = notJudged.map(({ path, description }) =>
    issue("information", "incomplete", `Not judged: ${path}. ${description}`),
  );
  return { resourceType: "OperationOutcome", issue: [...issues, ...notes] };
}

function issuesOf({ capability, expectation, verdict, reason }: ConformanceItem): Issue[] {
  const kept = met(expectation, verdict);
  if (kept === "YES") return [];
  const text = `${expectation.replace("_", " ")} support ${capability}. ${reason}`;
  const found =
    kept === "UNKNOWN"
      ? issue("warning", "incomplete", text)
      : issue("error", forbids(expectation) ? "business-rule" : "not-supported", text);
  return [{ ...found, diagnostics: capability }];
}

function issue(severity: Issue["severity"], code: string, text: string): Issue {
  return { severity, code, details: { text } };
}
