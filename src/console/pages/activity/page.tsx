import type { ReactNode } from "react";
import type { EventKind } from "../../generated/graphql.ts";
import { setParams, useRoute } from "../../router.ts";
import { Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { EventItem } from "./event-item.tsx";
import { ActivityEvents, useFeed } from "./feed.ts";
import "./activity.css";

const KINDS = [
  { kind: "HEALTH", label: "Health" },
  { kind: "CAPABILITIES", label: "Capabilities" },
  { kind: "REGISTRY", label: "Registrations" },
] as const;

export function ActivityPage(): ReactNode {
  const { params } = useRoute();
  const breakingOnly = params.get("breaking") === "true";
  const asked = breakingOnly ? "CAPABILITIES" : params.get("kind")?.toUpperCase();
  const kind = KINDS.find((each) => each.kind === asked)?.kind;
  return (
    <Page
      title="Activity"
      query={ActivityEvents}
      variables={{ kinds: kind && [kind], breakingOnly }}
    >
      <section className="card">
        <div className="activity-filters">
          <label>
            Kind
            <select
              value={kind ?? ""}
              onChange={({ target }) => setParams({ kind: target.value, breaking: null })}
            >
              <option value="">All</option>
              {KINDS.map((each) => (
                <option key={each.kind} value={each.kind}>
                  {each.label}
                </option>
              ))}
            </select>
          </label>
          <label>
            <input
              type="checkbox"
              checked={breakingOnly}
              onChange={({ target }) => setParams({ breaking: target.checked ? "true" : null })}
            />
            Breaking changes only
          </label>
        </div>
        <EventList key={`${kind} ${breakingOnly}`} kind={kind} breakingOnly={breakingOnly} />
      </section>
    </Page>
  );
}

function EventList({ kind, breakingOnly }: { kind?: EventKind; breakingOnly: boolean }): ReactNode {
  const { result, loadNewer, loadOlder } = useFeed(kind, breakingOnly);
  return (
    <Loaded result={result} retry={loadNewer}>
      {({ events, hasOlder }) => (
        <>
          {events.length > 0 ? (
            <ol className="activity" aria-label="Events, newest first">
              {events.map((event) => (
                <EventItem key={event.cursor} event={event} />
              ))}
            </ol>
          ) : (
            <Empty>
              {breakingOnly ? "Nothing breaking yet." : "Nothing yet."} Events appear here as they
              happen.
            </Empty>
          )}
          {hasOlder && (
            <button type="button" className="activity-older" onClick={loadOlder}>
              Show older
            </button>
          )}
        </>
      )}
    </Loaded>
  );
}
