import { type ReactNode, useState } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import type { CapabilityKind } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { setParams, useRoute } from "../../router.ts";
import { Section } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Bars } from "./bars.tsx";

const AdoptionCapabilities = graphql(`
  query AdoptionCapabilities($kind: CapabilityKind!, $first: Int!) {
    aggregate {
      serverCount
      unreadCount
      capabilities(kinds: [$kind], first: $first) { totalCount nodes { capability serverCount } }
    }
  }
`);

const KINDS: Record<CapabilityKind, string> = {
  RESOURCE: "Resources",
  INTERACTION: "Interactions",
  SEARCH_PARAM: "Search parameters",
  SEARCH_COMBINATION: "Search combinations",
  SEARCH_FEATURE: "Search features",
  INCLUDE: "Includes",
  OPERATION: "Operations",
  PROFILE: "Profiles",
  GUIDE: "Guides",
  SMART: "SMART",
  SECURITY: "Security",
  FORMAT: "Formats",
  FHIR: "FHIR versions",
  DOCUMENT: "Documents",
  MESSAGE: "Messages",
};

const FEW = 18;
const MANY = 100;

export function MostSupported(): ReactNode {
  const asked = useRoute().params.get("kind")?.toUpperCase() ?? "";
  const kind = Object.hasOwn(KINDS, asked) ? (asked as CapabilityKind) : "RESOURCE";
  return (
    <Section
      title="Most supported"
      aside={
        <select
          aria-label="Kind of capability"
          value={kind}
          onChange={({ target }) => setParams({ kind: target.value })}
        >
          {Object.entries(KINDS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      }
    >
      <Ranking key={kind} kind={kind} />
    </Section>
  );
}

/** One kind at a time, as ranking a large fleet's capabilities can take seconds. */
function Ranking({ kind }: { kind: CapabilityKind }): ReactNode {
  const [first, setFirst] = useState(FEW);
  const [result, reload] = useQuery({ query: AdoptionCapabilities, variables: { kind, first } });
  useLiveRefresh(reload, (event) => event.__typename !== "HealthEvent");
  return (
    <Loaded result={result} retry={reload}>
      {({ aggregate: { serverCount, unreadCount, capabilities } }) =>
        capabilities.totalCount === 0 ? (
          <Empty>No server declares anything of this kind.</Empty>
        ) : (
          <div className="adoption-ranking">
            <Bars
              filter="supports"
              total={serverCount - unreadCount}
              bars={capabilities.nodes.map(({ capability, serverCount: count }) => ({
                value: capability,
                label: <code>{capability}</code>,
                count,
              }))}
            />
            <div className="adoption-foot">
              <span className="quiet">
                The top {capabilities.nodes.length} of{" "}
                {capabilities.totalCount.toLocaleString("en")}
              </span>
              {capabilities.totalCount > FEW && (
                <button type="button" onClick={() => setFirst(first === FEW ? MANY : FEW)}>
                  {first === FEW ? "Show more" : "Show fewer"}
                </button>
              )}
            </div>
          </div>
        )
      }
    </Loaded>
  );
}
