import type { ReactNode } from "react";
import type { FleetServersQuery } from "../../generated/graphql.ts";
import { href, setParams, useRoute } from "../../router.ts";
import { counted, milliseconds } from "../../ui/format.tsx";
import { healthNote } from "../../ui/health-note.ts";
import { Table } from "../../ui/page.tsx";
import { Empty } from "../../ui/states.tsx";
import { Status } from "../../ui/status.tsx";
import { changeList } from "./view.ts";

type Servers = FleetServersQuery["servers"];

export function ServerTable({
  servers: { nodes, pageInfo, totalCount, unknownCount },
  fleetSize,
}: {
  servers: Servers;
  fleetSize: number;
}): ReactNode {
  const order = useRoute().params.get("order")?.toLowerCase() ?? "name";
  return (
    <section className="card fleet-servers">
      <header>
        <p role="status">
          <strong>
            {totalCount === fleetSize
              ? counted(fleetSize, "server")
              : `${totalCount.toLocaleString("en")} of ${counted(fleetSize, "server")} ${totalCount === 1 ? "matches" : "match"}`}
          </strong>
          {unknownCount > 0 && (
            <span className="quiet">
              {` · ${unknownCount.toLocaleString("en")} unknown: not read, or the statement cannot say`}
            </span>
          )}
        </p>
        <label>
          Order by
          <select value={order} onChange={({ target }) => changeList({ order: target.value })}>
            <option value="name">Name</option>
            <option value="latency">Latency</option>
            <option value="id">Id</option>
          </select>
        </label>
      </header>
      {nodes.length > 0 ? (
        <Table label="Servers">
          <thead>
            <tr>
              <th scope="col">Name</th>
              <th scope="col">Health</th>
              <th scope="col">Release</th>
              <th scope="col">Software</th>
              <th scope="col">Tags</th>
              <th scope="col" className="number" title="The median of the last 24 hours">
                Latency
              </th>
            </tr>
          </thead>
          <tbody>
            {nodes.map((server) => (
              <ServerRow key={server.id} server={server} />
            ))}
          </tbody>
        </Table>
      ) : (
        <Empty>
          {totalCount === 0
            ? "No server matches. Try removing a filter."
            : "No server is left on this page."}
        </Empty>
      )}
      {nodes.length < totalCount && <Pager {...pageInfo} />}
    </section>
  );
}

function ServerRow({ server }: { server: Servers["nodes"][number] }): ReactNode {
  const { id, name, baseUrl, tags, health, freshness, statement } = server;
  const { software, vendor } = statement ?? {};
  const note = healthNote(health);
  return (
    <tr>
      <th scope="row">
        <a href={href(["servers", id])}>{name}</a>
        {baseUrl && <small className="quiet">{baseUrl}</small>}
      </th>
      <td>
        {baseUrl ? (
          <>
            <Status value={health.status} stale={health.stale} />
            {note && (
              <small className="fleet-reason quiet" title={note}>
                {note}
              </small>
            )}
          </>
        ) : (
          <span className="quiet" title="It stands for a file, so it is not checked">
            File
          </span>
        )}
      </td>
      {statement ? (
        <>
          <td>{statement.release ?? "–"}</td>
          <td className="fleet-text">
            {software?.name ?? vendor ?? "–"} <span className="quiet">{software?.version}</span>
            {software && vendor && !software.name.toLowerCase().includes(vendor.toLowerCase()) && (
              <span className="quiet"> · {vendor}</span>
            )}
          </td>
        </>
      ) : (
        <td colSpan={2} className="fleet-text quiet">
          {freshness.error ? `Not read: ${freshness.error.message}` : "Not read yet"}
        </td>
      )}
      <td>
        {tags.map((tag) => (
          <span key={tag} className="chip">
            {tag}
          </span>
        ))}
      </td>
      <td className="number">{milliseconds(health.latencyMs)}</td>
    </tr>
  );
}

function Pager({
  hasPreviousPage,
  hasNextPage,
  startCursor,
  endCursor,
}: Servers["pageInfo"]): ReactNode {
  const turn = (label: string, isPossible: boolean, cursor = {}) => (
    <button
      type="button"
      disabled={!isPossible}
      onClick={() => {
        setParams({ after: null, before: null, ...cursor });
        scrollTo(0, 0);
      }}
    >
      {label}
    </button>
  );
  return (
    <nav className="row" aria-label="Pages of servers">
      {turn("First", hasPreviousPage || !startCursor)}
      {turn("Previous", hasPreviousPage && !!startCursor, { before: startCursor })}
      {turn("Next", hasNextPage && !!endCursor, { after: endCursor })}
    </nav>
  );
}
