import type { Verdict } from "../../capability/answer.ts";
import { forbids } from "./strength.ts";
import type { ConformanceItem } from "./verdict.ts";
import { met } from "./verdict.ts";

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

interface Result {
  readonly verdict: Verdict;
  /** The items at the level asked for. */
  readonly counted: readonly ConformanceItem[];
  readonly unresolvedImports: readonly string[];
  readonly sharesNothing: boolean;
}

/** The answer of FHIR's `$implements`: it has an error exactly when the verdict is NO. */
export function outcomeOf(result: Result): OperationOutcome {
  const { verdict, counted, unresolvedImports, sharesNothing } = result;
  const issues = counted.flatMap(issuesOf);
  if (sharesNothing) {
    issues.unshift(
      issue("error", "not-supported", "The server lists none of the requirement's resources."),
    );
  }
  for (const canonical of unresolvedImports) {
    const text = `The import ${canonical} was not checked. Load it as a definition.`;
    issues.push(issue("warning", "not-found", text));
  }
  if (issues.length > 0) return { resourceType: "OperationOutcome", issue: issues };
  const only =
    verdict === "YES"
      ? issue("information", "informational", "The server declares all that is required.")
      : issue(
          verdict === "NO" ? "error" : "warning",
          "incomplete",
          "The statement does not show that the server meets the requirement.",
        );
  return { resourceType: "OperationOutcome", issue: [only] };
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
