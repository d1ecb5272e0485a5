import type { ReactNode } from "react";
import { href, useRoute } from "../../router.ts";
import { Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Actions } from "./actions.tsx";
import { Capabilities, ServerMatrix } from "./capabilities.tsx";
import { Edit } from "./edit.tsx";
import { Findings, ServerFindings } from "./findings.tsx";
import { Health, ServerHealth, useWindow } from "./health.tsx";
import { Overview, ServerOverview } from "./overview.tsx";
import { Revisions, ServerRevisions } from "./revisions.tsx";
import { ServerSmart, Smart } from "./smart.tsx";
import { ServerSummary } from "./summary.tsx";
import { useServerQuery } from "./use-server-query.ts";
import "./server.css";

const OVERVIEW = { name: "", label: "Overview", View: Overview, query: ServerOverview };
const TABS = [
  OVERVIEW,
  { name: "capabilities", label: "Capabilities", View: Capabilities, query: ServerMatrix },
  { name: "smart", label: "SMART", View: Smart, query: ServerSmart },
  { name: "findings", label: "Findings", View: Findings, query: ServerFindings },
  { name: "health", label: "Health", View: Health, query: ServerHealth },
  { name: "revisions", label: "Revisions", View: Revisions, query: ServerRevisions },
  { name: "settings", label: "Settings", View: Edit, query: ServerSummary },
];

export function ServerPage({ id }: { id: string }): ReactNode {
  const { params } = useRoute();
  const tab = TABS.find(({ name }) => name === params.get("tab")) ?? OVERVIEW;
  const { value: window } = useWindow();
  const [result, reload] = useServerQuery(ServerSummary, { id }, { polls: true });
  const found = result.data?.server;
  return (
    <Page
      title={found?.name ?? id}
      query={tab.query}
      variables={tab.name === "health" ? { id, window } : { id }}
    >
      <Loaded result={result} retry={reload}>
        {({ server }) =>
          server ? (
            <>
              <Actions server={server} onChange={reload} />
              <nav className="server-tabs" aria-label="About this server">
                {TABS.map((each) => (
                  <a
                    key={each.name}
                    href={href(["servers", id], { tab: each.name })}
                    aria-current={each === tab ? "page" : undefined}
                  >
                    {each.label}
                  </a>
                ))}
              </nav>
              <tab.View server={server} onChange={reload} />
            </>
          ) : (
            <Empty>
              No server has this id. It may have been removed.{" "}
              <a href={href([])}>Search the fleet</a>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
