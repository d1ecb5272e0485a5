import type { ReactNode } from "react";
import type { NeedsReading } from "../../../index.ts";
import { Section } from "../../ui/page.tsx";

export function Skipped({ skipped }: Pick<NeedsReading, "skipped">): ReactNode {
  return (
    <Section title="What was skipped">
      <p className="quiet">The document has these too. They do not bear on the figures above.</p>
      <ul className="apps-skipped" aria-label="Skipped">
        {skipped.map(({ value, count }) => (
          <li key={value} className="chip">
            {value} <b>{count.toLocaleString("en")}</b>
          </li>
        ))}
      </ul>
    </Section>
  );
}
