import type { ReactNode } from "react";

/** As in `counted(3, "server")`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

export function milliseconds(value: number | null | undefined): string {
  if (value == null) return "–";
  return value < 1000 ? `${Math.round(value)} ms` : `${(value / 1000).toFixed(1)} s`;
}

/** Rounded down, so that 100% means that nothing was missed. */
export function percent(value: number | null | undefined): string {
  return value == null ? "–" : `${Math.floor(value * 100) / 100}%`;
}

/** Rounded down, so that 100% means every one. Only none is 0%. */
export function share(count: number, total: number): string {
  const whole = Math.floor((100 * count) / total) || 0;
  return whole === 0 && count > 0 ? "<1%" : `${whole}%`;
}

export function Time({ at }: { at: string }): ReactNode {
  return (
    <time dateTime={at}>
      {new Date(at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" })}
    </time>
  );
}
