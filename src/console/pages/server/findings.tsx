import type { ReactNode } from "react";
import type { ServerFindingsQuery } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { counted } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { Status } from "../../ui/status.tsx";
import { NoStatement } from "./parts.tsx";
import type { ServerProps } from "./summary.tsx";
import { useServerQuery } from "./use-server-query.ts";

export const ServerFindings = graphql(`
  query ServerFindings($id: ID!) {
    server(id: $id) {
      declared
      drift { capability reason }
      findings { severity rule path message }
    }
  }
`);

type Found = NonNullable<ServerFindingsQuery["server"]>;
type Finding = Found["findings"][number];

export function Findings({ server: { id, statement } }: ServerProps): ReactNode {
  const [result, reload] = useServerQuery(ServerFindings, { id });
  if (!statement) return <NoStatement />;
  return (
    <Loaded result={result} retry={reload}>
      {({ server }) =>
        server && (
          <>
            <Section
              title="Findings"
              aside={<span className="quiet">{counted(server.findings.length, "finding")}</span>}
            >
              <FindingList findings={server.findings} />
            </Section>
            <Section title="Drift">
              <Drift {...server} />
            </Section>
          </>
        )
      }
    </Loaded>
  );
}

/** A rule can be broken in hundreds of places, so the first stands for the rest. */
function FindingList({ findings }: { findings: Finding[] }): ReactNode {
  if (findings.length === 0) return <p className="quiet">No rule found anything wrong.</p>;
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const key = `${finding.severity} ${finding.rule}`;
    const group = groups.get(key);
    if (group) group.push(finding);
    else groups.set(key, [finding]);
  }
  return (
    <ul className="server-list">
      {[...groups].map(([key, [first, ...rest]]) => (
        <li key={key}>
          <Status value={first.severity} />
          <div>
            <FindingText {...first} />
            {rest.length > 0 && (
              <details>
                <summary>{rest.length.toLocaleString("en")} more of this rule</summary>
                {rest.map((each) => (
                  <FindingText key={each.path + each.message} {...each} />
                ))}
              </details>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}

function FindingText({ message, rule, path }: Finding): ReactNode {
  return (
    <p>
      {message}
      <br />
      <code className="quiet">
        {rule}
        {path && ` · ${path}`}
      </code>
    </p>
  );
}

function Drift({ declared, drift }: Found): ReactNode {
  if (declared.length === 0)
    return <p className="quiet">Its registration claims no capabilities, so none can drift.</p>;
  return (
    <>
      <p className="quiet">
        Its statement contradicts {drift.length || "none"} of the{" "}
        {counted(declared.length, "claim")} in its registration.
      </p>
      {drift.length > 0 && (
        <ul className="server-list">
          {drift.map(({ capability, reason }) => (
            <li key={capability}>
              <Status value="NO" />
              <p>
                <code>{capability}</code>
                <br />
                {reason}
              </p>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
