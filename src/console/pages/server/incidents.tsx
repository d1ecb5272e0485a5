import type { ReactNode } from "react";
import { Time } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import { Status } from "../../ui/status.tsx";

interface Incident {
  readonly start: string;
  readonly end?: string | null;
  readonly cause: string;
}

export function Incidents({ incidents }: { incidents: readonly Incident[] }): ReactNode {
  return (
    <Section title="Incidents">
      {incidents.length === 0 ? (
        <p className="quiet">It has not been seen down.</p>
      ) : (
        <ul className="server-list">
          {incidents.map(({ start, end, cause }) => (
            <li key={start}>
              {end ? <span>{lasted(start, end)}</span> : <Status value="DOWN" />}
              <p>
                {end ? "From" : "Since"} <Time at={start} />
                <br />
                <span className="quiet">{cause}</span>
              </p>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

function lasted(start: string, end: string): string {
  const seconds = Math.ceil((Date.parse(end) - Date.parse(start)) / 1000);
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 2 * 3600) return `${Math.round(seconds / 60)} min`;
  if (seconds < 48 * 3600) return `${Math.round(seconds / 3600)} h`;
  return `${Math.round(seconds / (24 * 3600))} days`;
}
