import { lazy, type ReactNode, Suspense, useMemo } from "react";
import { Provider } from "urql";
import { connect } from "./api/connection.ts";
import { LiveProvider, useLiveState } from "./api/live.tsx";
import { useToken } from "./api/token.ts";
import { ActivityPage } from "./pages/activity/page.tsx";
import { AdoptionPage } from "./pages/adoption/page.tsx";
import { ComparePage } from "./pages/compare/page.tsx";
import { ConformancePage } from "./pages/conformance/page.tsx";
import { FleetPage } from "./pages/fleet/page.tsx";
import { ServerPage } from "./pages/server/page.tsx";
import { href, useRoute } from "./router.ts";
import { Empty, Loading } from "./ui/states.tsx";
import { TokenForm } from "./ui/token-form.tsx";

/** Loaded when it is opened, so that it does not slow the first page. */
const AppsPage = lazy(() =>
  import("./pages/apps/page.tsx").then(
    (page) => ({ default: page.AppsPage }),
    () => ({
      default: (): ReactNode => (
        <Empty>This page could not be loaded. Reload it to try again.</Empty>
      ),
    }),
  ),
);

const PAGES = [
  { path: "", label: "Fleet", View: FleetPage },
  { path: "adoption", label: "Adoption", View: AdoptionPage },
  { path: "apps", label: "Apps", View: AppsPage },
  { path: "compare", label: "Compare", View: ComparePage },
  { path: "conformance", label: "Conformance", View: ConformancePage },
  { path: "activity", label: "Activity", View: ActivityPage },
];

const LIVE_WORDS = {
  connecting: "Connecting…",
  live: "Live",
  disconnected: "Disconnected",
  refused: "Needs a token",
};

export function App(): ReactNode {
  const token = useToken();
  const connection = useMemo(() => connect(token), [token]);
  return (
    <Provider value={connection.client} key={token}>
      <LiveProvider connection={connection}>
        <Shell hasToken={token !== ""} />
      </LiveProvider>
    </Provider>
  );
}

function Shell({ hasToken }: { hasToken: boolean }): ReactNode {
  const [path = "", id] = useRoute().segments;
  const live = useLiveState();
  const page = PAGES.find((each) => each.path === path);
  return (
    <>
      <header className="top">
        <a className="brand" href={href([])}>
          capgraph
        </a>
        <nav aria-label="Pages">
          {PAGES.map((each) => (
            <a
              key={each.path}
              href={href([each.path])}
              aria-current={each === page ? "page" : undefined}
            >
              {each.label}
            </a>
          ))}
        </nav>
        <span className={`connection ${live}`} role="status">
          {LIVE_WORDS[live]}
        </span>
        <details className="token">
          <summary>{hasToken ? "Token set" : "Token"}</summary>
          <TokenForm />
        </details>
      </header>
      <main>
        {live === "disconnected" && (
          <p className="notice warn">
            Live updates have stopped, so what you see may be old. Trying again…
          </p>
        )}
        {page ? (
          <Suspense fallback={<Loading />}>
            <page.View />
          </Suspense>
        ) : path === "servers" && id ? (
          <ServerPage key={id} id={id} />
        ) : (
          <Empty>There is no such page.</Empty>
        )}
      </main>
    </>
  );
}
