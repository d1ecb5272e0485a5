import type { ReactNode } from "react";
import type { FleetImportMutation } from "../../generated/graphql.ts";
import { counted } from "../../ui/format.tsx";
import { Table } from "../../ui/page.tsx";

type Result = FleetImportMutation["importServers"];

const OUTCOMES = {
  CREATED: ["good", "New"],
  UPDATED: ["warn", "Updated"],
  UNCHANGED: ["quiet", "Unchanged"],
  SKIPPED: ["bad", "Skipped"],
} as const;

export function ImportPreview({
  label,
  result,
  children,
}: {
  label: string;
  result: Result;
  children: ReactNode;
}): ReactNode {
  const { created, updated, unchanged, skipped, skippedRows } = result;
  const rows = [...skippedRows, ...result.rows.filter(({ outcome }) => outcome !== "SKIPPED")];
  const hidden = created + updated + unchanged + skipped - rows.length;
  return (
    <>
      <header className="fleet-preview">
        <div role="status">
          <h3>Preview of {label}</h3>
          <p>{summaryOf(result)}. Nothing is stored yet.</p>
        </div>
        <div className="row">{children}</div>
      </header>
      {rows.length > 0 && (
        <Table label="Preview">
          <thead>
            <tr>
              <th scope="col">Row</th>
              <th scope="col">Outcome</th>
              <th scope="col">Name</th>
              <th scope="col">Base URL</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ row, name, baseUrl, outcome, reason }) => (
              <tr key={`${row} ${baseUrl}`}>
                <td>{row}</td>
                <td>
                  <span className={`status ${OUTCOMES[outcome][0]}`}>{OUTCOMES[outcome][1]}</span>
                </td>
                <td className="fleet-text">{name ?? "–"}</td>
                <td className="fleet-text">
                  {baseUrl}
                  {reason && <p className="quiet">{reason}</p>}
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {hidden > 0 && <p className="quiet">And {counted(hidden, "more row")}.</p>}
    </>
  );
}

/** As in "2 new, 1 skipped". */
export function summaryOf({ created, updated, unchanged, skipped }: Result): string {
  const parts = Object.entries({ new: created, updated, unchanged, skipped })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${count.toLocaleString("en")} ${word}`);
  return parts.join(", ") || "No servers";
}
