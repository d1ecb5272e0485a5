/** Across is in percent and down is in pixels, so a chart fits any width without stretching its text. */
import type { ReactNode } from "react";
import { counted, milliseconds, Time } from "../../ui/format.tsx";
import { Table } from "../../ui/page.tsx";

interface Bucket {
  readonly start: string;
  readonly checks: number;
  readonly failures: number;
  readonly meanLatencyMs?: number | null;
}

interface ChartProps {
  readonly buckets: readonly Bucket[];
}

const STRIP_HEIGHT = 32;
const PLOT = { top: 18, bottom: 138 };

/** Height tells them apart, as well as colour. */
const BARS = {
  none: { tone: "good", height: STRIP_HEIGHT, label: "No failures" },
  some: { tone: "warn", height: 20, label: "Some failed" },
  all: { tone: "bad", height: 10, label: "All failed" },
  unchecked: { tone: "quiet", height: 2, label: "Not checked" },
};

export function UptimeStrip({ buckets }: ChartProps): ReactNode {
  const sum = (field: "checks" | "failures") => buckets.reduce((n, each) => n + each[field], 0);
  const summary = `${sum("failures").toLocaleString("en")} of ${counted(sum("checks"), "check")} failed`;
  const width = 100 / buckets.length;
  return (
    <figure className="server-chart">
      <figcaption className="page-head">
        <span>{summary}</span>
        <span className="server-legend quiet">
          {Object.values(BARS).map(({ tone, height, label }) => (
            <span key={label}>
              <svg width="8" height={STRIP_HEIGHT / 2} aria-hidden="true">
                <rect className={tone} y={(STRIP_HEIGHT - height) / 2} width="8" height="100%" />
              </svg>{" "}
              {label}
            </span>
          ))}
        </span>
      </figcaption>
      <svg role="img" aria-label={`Uptime: ${summary}`} width="100%" height={STRIP_HEIGHT}>
        {buckets.map((bucket, at) => {
          const { tone, height } = barOf(bucket);
          return (
            <rect
              key={bucket.start}
              className={tone}
              x={`${(at + 0.05) * width}%`}
              y={STRIP_HEIGHT - height}
              width={`${0.9 * width}%`}
              height={height}
              rx="2"
            >
              <title>{describe(bucket)}</title>
            </rect>
          );
        })}
      </svg>
    </figure>
  );
}

export function LatencyChart({ buckets }: ChartProps): ReactNode {
  const means = buckets.flatMap(({ meanLatencyMs }) => meanLatencyMs ?? []);
  if (means.length === 0) return <p className="quiet">No check succeeded in this window.</p>;
  const most = Math.max(...means);
  const top = roundedUp(most);
  const yOf = (ms: number) => PLOT.bottom - (ms / top) * (PLOT.bottom - PLOT.top);
  const points = buckets.map((bucket, at) =>
    bucket.meanLatencyMs == null
      ? undefined
      : { bucket, x: `${((at + 0.5) * 100) / buckets.length}%`, y: yOf(bucket.meanLatencyMs) },
  );
  const label = `Mean latency: from ${milliseconds(Math.min(...means))} to ${milliseconds(most)}`;
  return (
    <figure className="server-chart">
      <figcaption>Mean latency</figcaption>
      <svg role="img" aria-label={label} width="100%" height={PLOT.bottom + 4}>
        {[0, top / 2, top].map((ms) => (
          <g key={ms} className="server-gridline">
            <line x2="100%" y1={yOf(ms)} y2={yOf(ms)} />
            <text y={yOf(ms) - 4}>{milliseconds(ms)}</text>
          </g>
        ))}
        {points.map((point, at) => {
          if (!point) return null;
          const before = points[at - 1];
          return (
            <g key={point.bucket.start} className="server-point">
              <title>{describe(point.bucket)}</title>
              {before && <line x1={before.x} y1={before.y} x2={point.x} y2={point.y} />}
              <circle cx={point.x} cy={point.y} r="3" />
            </g>
          );
        })}
      </svg>
    </figure>
  );
}

export function BucketTable({ buckets }: ChartProps): ReactNode {
  return (
    <details>
      <summary>Show as a table</summary>
      <Table label="Checks over time">
        <thead>
          <tr>
            <th scope="col">From</th>
            {["Checks", "Failures", "Mean latency"].map((heading) => (
              <th key={heading} scope="col" className="number">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...buckets].reverse().map(({ start, checks, failures, meanLatencyMs }) => (
            <tr key={start}>
              <th scope="row">
                <Time at={start} />
              </th>
              <td className="number">{checks}</td>
              <td className="number">{failures}</td>
              <td className="number">{milliseconds(meanLatencyMs)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </details>
  );
}

function barOf({ checks, failures }: Bucket): (typeof BARS)["none"] {
  if (checks === 0) return BARS.unchecked;
  if (failures === 0) return BARS.none;
  return failures < checks ? BARS.some : BARS.all;
}

function describe({ start, checks, failures, meanLatencyMs }: Bucket): string {
  const mean = meanLatencyMs == null ? "" : `, ${milliseconds(meanLatencyMs)}`;
  return `${new Date(start).toLocaleString()}: ${failures} of ${counted(checks, "check")} failed${mean}`;
}

/** To 2, 4, 6, 8 or 10 times a power of ten, so that its half is round too. */
function roundedUp(value: number): number {
  const least = Math.max(value, 1);
  const step = 2 * 10 ** Math.floor(Math.log10(least));
  return Math.ceil(least / step) * step;
}
