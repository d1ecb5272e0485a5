/** The rows of the table, in Markdown. */
export const TABLE_HEAD =
  "| Case | capgraph | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|";

export const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });

interface Row {
  readonly ours: string;
  readonly baseline?: string;
  readonly ratio?: string;
  readonly target: string;
  readonly met: boolean;
}

export function report(name: string, { ours, baseline = "", ratio = "", target, met }: Row): void {
  console.log(`| ${[name, ours, baseline, ratio, target, met ? "yes" : "**no**"].join(" | ")} |`);
}

export function reportAmount(name: string, amount: number, unit: string, most: number): void {
  report(name, {
    ours: `${figure(amount)} ${unit}`,
    target: `≤ ${most} ${unit}`,
    met: amount <= most,
  });
}

/** Two times in milliseconds, of which ours may be `most` times the other. */
export function reportRatio(name: string, ms: number, baselineMs: number, most: number): void {
  report(name, {
    ours: `${figure(ms)} ms`,
    baseline: `${figure(baselineMs)} ms`,
    ratio: `${figure(ms / baselineMs)}×`,
    target: `≤ ${most}×`,
    met: ms <= baselineMs * most,
  });
}
