import type { ReactNode } from "react";
import { setParams } from "../../router.ts";
import { counted, share } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import type { Compatibility } from "./operations.ts";

type Counts = Compatibility["byServer"];

const PARTS = [
  { field: "yes", tone: "good", label: "Yes" },
  { field: "no", tone: "bad", label: "No" },
  { field: "unknown", tone: "warn", label: "Unknown" },
  { field: "unread", tone: "quiet", label: "Not read" },
] as const;

export const totalOf = ({ yes, no, unknown, unread }: Counts): number =>
  yes + no + unknown + unread;

export function Share({
  byServer,
  byOrganization,
  unresolvedImports,
  allowUnknown,
}: Compatibility & { allowUnknown: boolean }): ReactNode {
  const hasOrganizations = totalOf(byOrganization) > 0;
  return (
    <Section
      title="Where it runs"
      aside={
        <label className="apps-switch">
          <input
            type="checkbox"
            checked={allowUnknown}
            onChange={({ target }) =>
              setParams({ unknown: target.checked ? "met" : null, after: null })
            }
          />
          Count Unknown as met
        </label>
      }
    >
      <div className="columns">
        <Split counts={byServer} noun="server" />
        {hasOrganizations && <Split counts={byOrganization} noun="organization" />}
      </div>
      <p className="quiet">
        This judges what servers declare, not what they do. Unknown means that a server’s statement
        cannot settle a need. {hasOrganizations && "An organization counts by its best server."}
      </p>
      {unresolvedImports.length > 0 && (
        <div className="notice warn">
          <p>
            This app stands for a guide whose imports are not all loaded, so no server surely meets
            it. Load these with <code>--definitions</code>.
          </p>
          {unresolvedImports.map((url) => (
            <code key={url}>{url}</code>
          ))}
        </div>
      )}
    </Section>
  );
}

function Split({ counts, noun }: { counts: Counts; noun: string }): ReactNode {
  const total = totalOf(counts);
  return (
    <div className="apps-split">
      <p role="status">
        <strong>{share(counts.yes, total)}</strong> It runs {noun === "server" ? "on" : "at"}{" "}
        {counts.yes.toLocaleString("en")} of {counted(total, noun)}.
      </p>
      <div className="apps-bar">
        {PARTS.filter(({ field }) => counts[field] > 0).map(({ field, tone }) => (
          <span key={field} className={tone} style={{ flexGrow: counts[field] }} />
        ))}
      </div>
      <ul aria-label={`By ${noun}`}>
        {PARTS.map(({ field, tone, label }) => (
          <li key={field} className={tone}>
            {label} <b>{counts[field].toLocaleString("en")}</b>
          </li>
        ))}
      </ul>
    </div>
  );
}
