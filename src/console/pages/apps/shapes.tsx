import { type ReactNode, useState } from "react";
import { href, setParams } from "../../router.ts";
import { counted } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import { Status } from "../../ui/status.tsx";
import type { Compatibility } from "./operations.ts";

type ShapesProps = Compatibility["shapes"] & {
  /** The cursors that led to this page. The API pages only forwards, so Previous retraces them. */
  readonly trail: readonly string[];
};

export function Shapes({ nodes, totalCount, pageInfo, trail }: ShapesProps): ReactNode {
  const { hasNextPage, endCursor } = pageInfo;
  // A shape comes twice where its servers' claims make them fit differently.
  const fits = nodes.map((fit, at) => ({ ...fit, key: `${fit.shape.id} ${at}` }));
  return (
    <Section title="By shape">
      <p className="quiet">
        Servers that declare the same capabilities have one shape. Those that meet the most needs
        come first.
      </p>
      <div>
        {fits.map(({ key, ...fit }) => (
          <Fit key={key} {...fit} />
        ))}
      </div>
      {(hasNextPage || trail.length > 0) && (
        <nav className="row apps-pager" aria-label="Pages of shapes">
          <span className="quiet">
            Page {trail.length + 1} has {nodes.length} of {counted(totalCount, "shape")}.
          </span>
          <button
            type="button"
            disabled={trail.length === 0}
            onClick={() => setParams({ after: trail.slice(0, -1) })}
          >
            Previous
          </button>
          <button
            type="button"
            disabled={!hasNextPage}
            onClick={() => setParams({ after: [...new Set(trail).add(endCursor ?? "")] })}
          >
            Next
          </button>
        </nav>
      )}
    </Section>
  );
}

/** A shape can miss thousands of a guide's needs, so they are drawn only while it is open. */
function Fit(fit: Compatibility["shapes"]["nodes"][number]): ReactNode {
  const { shape, serverCount, verdict, met, total, missing } = fit;
  const [isOpen, setOpen] = useState(false);
  const [server] = shape.servers.nodes;
  return (
    <details className="apps-shape" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <Status value={verdict} /> <strong>{shape.name}</strong>{" "}
        <span className="quiet">
          {counted(serverCount, "server")} · {met.toLocaleString("en")} of {counted(total, "need")}{" "}
          met
        </span>
      </summary>
      {isOpen && missing.length > 0 && (
        <ul aria-label={`What ${shape.name} misses`}>
          {missing.map(({ capability, verdict, reason }) => (
            <li key={capability}>
              <Status value={verdict} /> <code>{capability}</code>
              <p className="apps-reason">{reason}</p>
            </li>
          ))}
        </ul>
      )}
      {server && (
        <p>
          <a href={href(["servers", server.id])}>{server.name}</a> has this shape.
        </p>
      )}
    </details>
  );
}
