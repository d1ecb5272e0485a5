import type { ReactNode } from "react";
import type { ServerHealthQuery } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { setParams, useRoute } from "../../router.ts";
import { milliseconds, percent, Time } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Status } from "../../ui/status.tsx";
import { BucketTable, LatencyChart, UptimeStrip } from "./charts.tsx";
import { Incidents } from "./incidents.tsx";
import { Facts, joined } from "./parts.tsx";
import type { ServerProps } from "./summary.tsx";
import { useServerQuery } from "./use-server-query.ts";

export const ServerHealth = graphql(`
  query ServerHealth($id: ID!, $window: Window!) {
    server(id: $id) {
      health {
        uptimePercent(window: $window)
        median: latencyMs(window: $window)
        slow: latencyMs(window: $window, percentile: 95)
        meetsSla(window: $window)
        timeline(window: $window) { start checks failures meanLatencyMs }
        circuit
        certificateExpiresAt
        lastCheck { at latencyMs error { message } }
        incidents(first: 100) { start end cause }
      }
    }
  }
`);

type Measured = NonNullable<ServerHealthQuery["server"]>["health"];

const DAY = { value: "DAY", label: "24 hours" } as const;
const WINDOWS = [
  { value: "HOUR", label: "1 hour" },
  DAY,
  { value: "WEEK", label: "7 days" },
  { value: "MONTH", label: "30 days" },
] as const;

const CIRCUITS = {
  CLOSED: "Closed: it is sent requests",
  HALF_OPEN: "Half open: it shows signs of life",
  OPEN: "Open: checks back off until it answers",
};

export function useWindow(): (typeof WINDOWS)[number] {
  const chosen = useRoute().params.get("window")?.toUpperCase();
  return WINDOWS.find(({ value }) => value === chosen) ?? DAY;
}

export function Health({ server }: ServerProps): ReactNode {
  const variables = { id: server.id, window: useWindow().value };
  const [result, reload] = useServerQuery(ServerHealth, variables, { polls: true });
  if (!server.baseUrl) return <Empty>A file is not checked, so it has no health history.</Empty>;
  return (
    <Loaded result={result} retry={reload}>
      {({ server: found }) =>
        found && (
          <>
            <History health={found.health} />
            <div className="columns">
              <Checks server={server} health={found.health} />
              <Incidents incidents={found.health.incidents} />
            </div>
          </>
        )
      }
    </Loaded>
  );
}

function History({ health }: { health: Measured }): ReactNode {
  const chosen = useWindow();
  const figures = {
    Uptime: percent(health.uptimePercent),
    "Median latency": milliseconds(health.median),
    "95th percentile": milliseconds(health.slow),
    ...(health.meetsSla != null && {
      "Meets its SLA": <Status value={health.meetsSla ? "YES" : "NO"} />,
    }),
  };
  return (
    <Section
      title="Uptime and latency"
      aside={
        <fieldset className="server-switch" aria-label="Window">
          {WINDOWS.map(({ value, label }) => (
            <button
              key={value}
              type="button"
              aria-pressed={value === chosen.value}
              onClick={() => setParams({ window: value.toLowerCase() }, { replace: true })}
            >
              {label}
            </button>
          ))}
        </fieldset>
      }
    >
      <dl className="server-figures">
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt className="quiet">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <UptimeStrip buckets={health.timeline} />
      <LatencyChart buckets={health.timeline} />
      <p className="page-head quiet">
        <span>{chosen.label} ago</span>
        <span>now</span>
      </p>
      <BucketTable buckets={health.timeline} />
    </Section>
  );
}

function Checks({ server, health }: ServerProps & { health: Measured }): ReactNode {
  const { path, paused, intervalSeconds, timeoutSeconds } = server.healthCheck;
  const { lastCheck, certificateExpiresAt } = health;
  return (
    <Section title="Checks">
      <Facts
        of={{
          "Last check": lastCheck ? <Time at={lastCheck.at} /> : "None yet",
          Result:
            lastCheck &&
            (lastCheck.error?.message ?? `Answered in ${milliseconds(lastCheck.latencyMs)}`),
          "Asks for": <code>{path}</code>,
          Schedule: joined(
            [paused ? "Paused" : `Every ${intervalSeconds} s`, `${timeoutSeconds} s to answer`],
            ", ",
          ),
          Circuit: CIRCUITS[health.circuit],
          "Certificate expires": certificateExpiresAt && <Time at={certificateExpiresAt} />,
        }}
      />
    </Section>
  );
}
