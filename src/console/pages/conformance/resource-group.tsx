import { type ReactNode, useState } from "react";
import type { Verdict } from "../../generated/graphql.ts";
import { counted } from "../../ui/format.tsx";
import { Table } from "../../ui/page.tsx";
import { type Group, type Item, spelled } from "./groups.ts";

const LOOKS = {
  YES: ["good", "✓", "Met"],
  NO: ["bad", "✕", "Not met"],
  UNKNOWN: ["quiet", "?", "Unknown"],
} as const;

/** Not Yes and No, which would mislead where the guide forbids something. */
export function Met({ verdict, counts = true }: { verdict: Verdict; counts?: boolean }): ReactNode {
  const [tone, sign, word] = LOOKS[verdict];
  return (
    <span className={`status ${counts ? tone : "quiet"}`}>
      <span aria-hidden="true">{sign}</span>
      <span>{word}</span>
    </span>
  );
}

/** Open, on what stands in the way, if it fails. A missing resource fails on all, and stays shut. */
export function ResourceGroup({ name, resource, verdict, items }: Group): ReactNode {
  const [isOpen, setOpen] = useState(verdict !== "YES" && resource?.listed !== false);
  const [showsAll, setShowsAll] = useState(false);
  const counting = items.filter((item) => item.counts);
  const unmet = counting.filter((item) => item.met !== "YES");
  const shown = showsAll || unmet.length === 0 ? items : unmet;
  const notes = [
    resource && spelled(resource.expectation),
    resource?.listed === false && "not on the server",
    counting.length > 0
      ? `${counting.length - unmet.length} of ${counting.length} met`
      : "nothing asked at this level",
  ];
  return (
    <details
      className="conformance-group"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <Met verdict={verdict} counts={counting.length > 0} /> <strong>{name}</strong>{" "}
        <span className="quiet">{notes.filter(Boolean).join(" · ")}</span>
      </summary>
      {isOpen && <Items name={name} items={shown} />}
      {isOpen && shown.length < items.length && (
        <button type="button" onClick={() => setShowsAll(true)}>
          Show {counted(items.length - shown.length, "other item")}
        </button>
      )}
    </details>
  );
}

function Items({ name, items }: { name: string; items: readonly Item[] }): ReactNode {
  return (
    <Table label={`${name} items`}>
      <thead className="unseen">
        <tr>
          <th>Result</th>
          <th>Expectation</th>
          <th>Capability</th>
          <th>Why</th>
        </tr>
      </thead>
      <tbody>
        {items.map(({ capability, expectation, assumed, met, counts, reason }) => (
          <tr key={`${expectation} ${capability}`}>
            <td>
              <Met verdict={met} counts={counts} />
            </td>
            <td>
              {spelled(expectation)} {assumed && <small className="quiet">assumed</small>}
            </td>
            <th scope="row">
              <code>{capability}</code>
            </th>
            <td className="quiet">{reason}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
