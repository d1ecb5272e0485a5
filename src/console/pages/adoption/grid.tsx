import type { ReactNode } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import type { AdoptionGridQuery } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { href, setParams, useRoute } from "../../router.ts";
import { CapabilityBox } from "../../ui/capability-box.tsx";
import { counted } from "../../ui/format.tsx";
import { Section, Table } from "../../ui/page.tsx";
import { ServerPicker } from "../../ui/server-picker.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Status } from "../../ui/status.tsx";

const AdoptionGrid = graphql(`
  query AdoptionGrid(
    $capabilities: [String!]!
    $where: ServerFilter
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    aggregate(where: $where) { coverage(capabilities: $capabilities) { capability yes } }
    servers(where: $where, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo { hasPreviousPage hasNextPage startCursor endCursor }
      nodes { id name explain(capabilities: $capabilities) { verdict reason } }
    }
  }
`);

const PAGE_SIZE = 20;
const FIRST_PAGE = { after: null, before: null };

export function Grid(): ReactNode {
  const { params } = useRoute();
  const chosen = (name: string): string[] => [...new Set(params.getAll(name))];
  const capabilities = chosen("capability");
  const ids = chosen("server");
  const setCapabilities = (capability: string[]): void => setParams({ capability });
  const setIds = (server: string[]): void => setParams({ server, ...FIRST_PAGE });
  return (
    <Section title="Servers by capabilities">
      <div className="columns">
        <div>
          <CapabilityBox
            label="Add a capability"
            onPick={(capability) => setCapabilities([...capabilities, capability])}
          />
          <Chosen values={capabilities} onChange={setCapabilities} />
        </div>
        <div>
          <ServerPicker label="Only these servers" onPick={(id) => setIds([...ids, id])} />
          <Chosen values={ids} onChange={setIds} />
        </div>
      </div>
      {capabilities.length === 0 ? (
        <Empty>
          Add capabilities, such as <code>Patient?birthdate</code> or <code>Group/$export</code>, to
          see which servers declare them.
        </Empty>
      ) : (
        <Verdicts capabilities={capabilities} ids={ids} />
      )}
    </Section>
  );
}

function Chosen({
  values,
  onChange,
}: {
  values: string[];
  onChange(values: string[]): void;
}): ReactNode {
  return values.map((value) => (
    <button
      key={value}
      type="button"
      className="chip adoption-chosen"
      aria-label={`Remove ${value}`}
      onClick={() => onChange(values.filter((other) => other !== value))}
    >
      {value} ✕
    </button>
  ));
}

function Verdicts({ capabilities, ids }: { capabilities: string[]; ids: string[] }): ReactNode {
  const { params } = useRoute();
  const before = params.get("before");
  const page = before
    ? { last: PAGE_SIZE, before }
    : { first: PAGE_SIZE, after: params.get("after") };
  const [result, reload] = useQuery({
    query: AdoptionGrid,
    variables: { capabilities, where: ids.length > 0 ? { ids } : null, ...page },
  });
  useLiveRefresh(reload);
  return (
    <Loaded result={result} retry={reload}>
      {(data) => (
        <>
          <VerdictTable {...data} linksToFleet={ids.length === 0} />
          <Pager {...data.servers} />
        </>
      )}
    </Loaded>
  );
}

function VerdictTable({
  aggregate,
  servers,
  linksToFleet,
}: AdoptionGridQuery & { linksToFleet: boolean }): ReactNode {
  // Two spellings of one capability give two columns of the same name.
  const columns = aggregate.coverage.map((column, at) => ({ ...column, at }));
  return (
    <div className="adoption-grid">
      <Table label="Verdicts">
        <thead>
          <tr>
            <th>Server</th>
            {columns.map(({ capability, yes, at }) => (
              <th key={at}>
                <code>{capability}</code>
                <a href={linksToFleet ? href([], { supports: capability }) : undefined}>
                  {yes.toLocaleString("en")} of {servers.totalCount.toLocaleString("en")}
                </a>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {servers.nodes.map(({ id, name, explain }) => (
            <tr key={id}>
              <th scope="row">
                <a href={href(["servers", id])}>{name}</a>
              </th>
              {columns.map(({ at }) => (
                <td key={at} title={explain[at]?.reason}>
                  <Status value={explain[at]?.verdict ?? "UNKNOWN"} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
    </div>
  );
}

function Pager({ nodes, totalCount, pageInfo }: AdoptionGridQuery["servers"]): ReactNode {
  const { hasPreviousPage, hasNextPage, startCursor, endCursor } = pageInfo;
  if (nodes.length === totalCount) return null;
  return (
    <div className="adoption-foot">
      <span className="quiet">
        {nodes.length} of {counted(totalCount, "server")}
      </span>
      <button
        type="button"
        disabled={!hasPreviousPage}
        onClick={() => setParams({ ...FIRST_PAGE, before: startCursor })}
      >
        Previous
      </button>
      <button
        type="button"
        disabled={!hasNextPage}
        onClick={() => setParams({ ...FIRST_PAGE, after: endCursor })}
      >
        Next
      </button>
    </div>
  );
}
