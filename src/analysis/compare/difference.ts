export const SEVERITIES = ["ERROR", "WARNING", "INFO"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Difference {
  readonly change: "ADDED" | "REMOVED" | "CHANGED";
  readonly severity: Severity;
  /** A client written for the left could fail on the right. */
  readonly breaking: boolean;
  /** By name and not by position, such as `rest.resource[Patient].searchParam[name].type`. */
  readonly path: string;
  /** Absent where no capability differs, as for a descriptive field. */
  readonly capability?: string;
  readonly left?: string;
  readonly right?: string;
  readonly message: string;
}

export function difference(fields: Omit<Difference, "breaking">): Difference {
  const { change, severity, path, capability, left, right, message } = fields;
  const breaking = severity === "ERROR";
  return { change, severity, breaking, path, capability, left, right, message };
}

export function isAtLeast(severity: Severity, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
}

interface Place {
  readonly path: string;
  readonly capability?: string;
}

/** One difference, or none if the values are equal. */
export function ofValue(
  { path, capability }: Place,
  severity: Severity,
  left: string | undefined,
  right: string | undefined,
): Difference[] {
  if (left === right) return [];
  const row = (change: Difference["change"], happened: string): Difference[] => [
    difference({
      path,
      capability,
      change,
      severity,
      left,
      right,
      message: `${path} ${happened}.`,
    }),
  ];
  if (left === undefined) return row("ADDED", `is now ${quote(right)}`);
  if (right === undefined) return row("REMOVED", `was ${quote(left)}, and is no longer given`);
  return row("CHANGED", `changed from ${quote(left)} to ${quote(right)}`);
}

/** As `ofValue`, for lists whose order means nothing. One that only grew is INFO. */
export function ofList(
  place: Place,
  severity: Severity,
  left: readonly string[] = [],
  right: readonly string[] = [],
): Difference[] {
  // A list may have a thousand scopes, and has seldom changed.
  if (left.length === right.length && left.every((item, at) => item === right[at])) return [];
  const kept = new Set(right);
  const onlyGrew = left.every((item) => kept.has(item));
  return ofValue(place, onlyGrew ? "INFO" : severity, spell(left), spell(right));
}

export function spell(items: readonly string[]): string | undefined {
  return [...new Set(items)].sort().join(", ") || undefined;
}

/** Keeps a message to one short line, whatever a statement holds. */
function quote(text = ""): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}
