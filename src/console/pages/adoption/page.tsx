import type { ReactNode } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import type { AdoptionQuery, HealthStatus } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { href } from "../../router.ts";
import { counted } from "../../ui/format.tsx";
import { Page, Section } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Status } from "../../ui/status.tsx";
import "./adoption.css";
import { Bars } from "./bars.tsx";
import { Grid } from "./grid.tsx";
import { MostSupported } from "./most-supported.tsx";

const Adoption = graphql(`
  query Adoption {
    aggregate {
      serverCount
      unreadCount
      releases { value count }
      vendors { value count }
      guides { value count }
      software { value count }
      health { value count }
      tags { value count }
    }
  }
`);

/** `filter` is the Fleet page's. Only health and tags are known of a server that was never read. */
const TALLIES = [
  { field: "releases", title: "FHIR releases", filter: "release", ofAll: false },
  { field: "guides", title: "Guides", filter: "guide", ofAll: false },
  { field: "vendors", title: "Vendors", filter: "vendor", ofAll: false },
  { field: "software", title: "Software", filter: "software", ofAll: false },
  { field: "health", title: "Health", filter: "health", ofAll: true },
  { field: "tags", title: "Tags", filter: "tag", ofAll: true },
] as const;

export function AdoptionPage(): ReactNode {
  const [result, reload] = useQuery({ query: Adoption });
  useLiveRefresh(reload);
  return (
    <Page title="Adoption" query={Adoption}>
      <Loaded result={result} retry={reload}>
        {({ aggregate }) =>
          aggregate.serverCount === 0 ? (
            <Empty>
              There are no servers to count. <a href={href([])}>Add some to the fleet.</a>
            </Empty>
          ) : (
            <>
              <Tallies aggregate={aggregate} />
              <MostSupported />
              <Grid />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Tallies({ aggregate }: AdoptionQuery): ReactNode {
  const { serverCount, unreadCount } = aggregate;
  return (
    <>
      <p className="quiet">
        {counted(serverCount, "server")}.{" "}
        {unreadCount > 0 &&
          `Only health and tags count the ${counted(unreadCount, "server")} with no statement. `}
        Each bar leads to its servers.
      </p>
      <div className="columns">
        {TALLIES.filter(({ field }) => aggregate[field].length > 0).map(
          ({ field, title, filter, ofAll }) => (
            <Section key={field} title={title}>
              <Bars
                first={7}
                total={ofAll ? serverCount : serverCount - unreadCount}
                bars={aggregate[field].map(({ value, count }) => ({
                  value,
                  count,
                  label: field === "health" ? <Status value={value as HealthStatus} /> : value,
                }))}
                filter={filter}
              />
            </Section>
          ),
        )}
      </div>
    </>
  );
}
