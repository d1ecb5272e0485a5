import { type ReactNode, useState } from "react";
import { counted, share } from "../../ui/format.tsx";
import { Section, Table } from "../../ui/page.tsx";
import type { Compatibility } from "./operations.ts";

const FIRST_ROWS = 25;

export function NeedsCoverage({ needs }: Pick<Compatibility, "needs">): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? needs : needs.slice(0, FIRST_ROWS);
  return (
    <Section title="What it needs">
      <p className="quiet">Each need is counted by itself, over the servers that were read.</p>
      <div className="apps-figures">
        <Table label="Needs">
          <thead>
            <tr>
              <th>Need</th>
              <th className="number">Yes</th>
              <th className="number">No</th>
              <th className="number">Unknown</th>
              <th className="number">Share of Yes</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ capability, yes, no, unknown }) => (
              <tr key={capability}>
                <th scope="row">
                  <code>{capability}</code>
                </th>
                <td className="number">{yes.toLocaleString("en")}</td>
                <td className="number">{no.toLocaleString("en")}</td>
                <td className="number">{unknown.toLocaleString("en")}</td>
                <td className="number">
                  {yes + no + unknown > 0 ? share(yes, yes + no + unknown) : "–"}
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      {shown.length < needs.length && (
        <button type="button" className="apps-more" onClick={() => setShowsAll(true)}>
          Show {counted(needs.length - shown.length, "other need")}
        </button>
      )}
    </Section>
  );
}
