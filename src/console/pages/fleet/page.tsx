import { type ReactNode, useState } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import { usePolling } from "../../api/polling.ts";
import { graphql } from "../../generated/index.ts";
import { useRoute } from "../../router.ts";
import { Page } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { AddServers } from "./add-servers.tsx";
import { Filters } from "./filters.tsx";
import { ServerTable } from "./server-table.tsx";
import { variablesOf } from "./view.ts";
import "./fleet.css";

/** Only fields that the service holds in memory, so that no statement has to be loaded. */
const FleetServers = graphql(`
  query FleetServers(
    $where: ServerFilter, $orderBy: ServerOrder
    $first: Int, $after: String, $last: Int, $before: String
  ) {
    servers(
      where: $where, orderBy: $orderBy
      first: $first, after: $after, last: $last, before: $before
    ) {
      totalCount
      unknownCount
      pageInfo { hasPreviousPage hasNextPage startCursor endCursor }
      nodes {
        id
        name
        baseUrl
        tags
        health { status stale flapping reason latencyMs }
        freshness { error { message } }
        statement { release vendor software { name version } }
      }
    }
    fleet: aggregate { serverCount }
  }
`);

export function FleetPage(): ReactNode {
  const variables = variablesOf(useRoute().params);
  const [result, refresh] = useQuery({ query: FleetServers, variables });
  useLiveRefresh(refresh);
  // Health goes stale without an event.
  usePolling(refresh);
  const [isAdding, setAdding] = useState(false);
  const isEmpty = result.data?.fleet.serverCount === 0;

  return (
    <Page
      title="Fleet"
      query={FleetServers}
      variables={variables}
      actions={
        !isEmpty && (
          <button type="button" aria-expanded={isAdding} onClick={() => setAdding(!isAdding)}>
            Add servers
          </button>
        )
      }
    >
      {(isAdding || isEmpty) && (
        <AddServers
          title={isEmpty ? "No servers yet: add your first" : "Add servers"}
          onClose={isEmpty ? undefined : () => setAdding(false)}
          onImported={() => {
            // The form stays, to say what it did.
            setAdding(true);
            refresh();
          }}
        />
      )}
      {!isEmpty && (
        <>
          <Filters />
          <Loaded result={result} retry={refresh}>
            {({ servers, fleet }) => (
              <ServerTable servers={servers} fleetSize={fleet.serverCount} />
            )}
          </Loaded>
        </>
      )}
    </Page>
  );
}
