import { Fragment, type ReactNode } from "react";
import { Empty } from "../../ui/states.tsx";

/** Labelled values. A list shows as chips, and what is absent is left out. */
export function Facts({ of }: { of: Record<string, ReactNode | readonly string[]> }): ReactNode {
  const given = Object.entries(of).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value,
  );
  if (given.length === 0) return <p className="quiet">Nothing is listed.</p>;
  return (
    <dl className="facts server-facts">
      {given.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{Array.isArray(value) ? <Chips values={value} /> : value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

const CHIPS_IN_VIEW = 24;

function Chips({ values }: { values: readonly string[] }): ReactNode {
  const chips = [...new Set(values)].map((value) => (
    <span className="chip" key={value}>
      {value}
    </span>
  ));
  const rest = chips.slice(CHIPS_IN_VIEW);
  return (
    <>
      {chips.slice(0, CHIPS_IN_VIEW)}
      {rest.length > 0 && (
        <details>
          <summary>{rest.length.toLocaleString("en")} more</summary>
          {rest}
        </details>
      )}
    </>
  );
}

/** Remote URLs stay text, and never become links. */
export function asCode(text: string | null | undefined): ReactNode {
  return text && <code>{text}</code>;
}

/** Those of the parts that are there. */
export function joined(parts: readonly unknown[], separator = " "): string {
  return parts.filter(Boolean).join(separator);
}

export function NoStatement(): ReactNode {
  return <Empty>There is nothing to show until its statement has been read.</Empty>;
}
