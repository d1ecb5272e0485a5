import { type ReactNode, useMemo, useState } from "react";
import "./differences.css";
import { counted } from "./format.tsx";
import { Table } from "./page.tsx";
import { Empty } from "./states.tsx";
import { Status } from "./status.tsx";

interface Difference {
  readonly change: "ADDED" | "REMOVED" | "CHANGED";
  readonly severity: "ERROR" | "WARNING" | "INFO";
  readonly breaking: boolean;
  readonly path: string;
  readonly capability?: string | null;
  readonly left?: string | null;
  readonly right?: string | null;
  readonly message: string;
}

const GROUPS = [
  { severity: "ERROR", title: "Breaking", tone: "bad" },
  { severity: "WARNING", title: "Could affect a client", tone: "warn" },
  { severity: "INFO", title: "Harmless", tone: "quiet" },
] as const;

const FIRST_ROWS = 25;
const MORE_ROWS = 200;

/** Grouped by their effect on a client, breaking first. There can be thousands. */
export function Differences({ differences }: { differences: readonly Difference[] }): ReactNode {
  const [filter, setFilter] = useState("");
  const found = useMemo(() => {
    const text = filter.trim().toLowerCase();
    return differences.filter(({ capability, path, message }) =>
      `${capability ?? path} ${message}`.toLowerCase().includes(text),
    );
  }, [differences, filter]);

  if (differences.length === 0) return <Empty>Nothing differs.</Empty>;
  return (
    <div className="differences">
      {(differences.length > FIRST_ROWS || filter) && (
        <input
          type="search"
          aria-label="Filter the differences"
          placeholder={`Filter ${counted(differences.length, "difference")}`}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
      )}
      {found.length === 0 && <Empty>No difference mentions that.</Empty>}
      {GROUPS.map(({ severity, ...look }) => (
        <Group key={severity} {...look} rows={found.filter((row) => row.severity === severity)} />
      ))}
    </div>
  );
}

function Group({
  title,
  tone,
  rows,
}: {
  title: string;
  tone: string;
  rows: readonly Difference[];
}): ReactNode {
  const [shown, setShown] = useState(FIRST_ROWS);
  if (rows.length === 0) return null;
  return (
    <div className="difference-group">
      <h3 className={tone}>
        {title} <span className="chip">{rows.length.toLocaleString("en")}</span>
      </h3>
      <Table label={title}>
        <thead className="unseen">
          <tr>
            <th>Change</th>
            <th>What</th>
            <th>Detail</th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map((row) => (
            <tr key={`${row.path} ${row.capability} ${row.message}`}>
              <td>
                <Status value={row.change} />
              </td>
              <th scope="row">
                <code>{row.capability ?? row.path}</code>
              </th>
              <td className={onlyRepeats(row) ? "unseen" : undefined}>{row.message}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {rows.length > shown && (
        <button type="button" onClick={() => setShown(shown + MORE_ROWS)}>
          Show more ({(rows.length - shown).toLocaleString("en")} left)
        </button>
      )}
    </div>
  );
}

function onlyRepeats({ capability, change, message }: Difference): boolean {
  return message === `${capability} was ${change.toLowerCase()}.`;
}
