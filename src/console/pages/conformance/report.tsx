import type { ReactNode } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import type { ConformanceScope, Expectation, StatementSource } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { href } from "../../router.ts";
import { counted } from "../../ui/format.tsx";
import { Section, Table } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { type Conformance, forbids, groupsOf, STRENGTH, spelled } from "./groups.ts";
import { NotJudged } from "./not-judged.tsx";
import { Met, ResourceGroup } from "./resource-group.tsx";

export const ConformanceCheck = graphql(`
  query ConformanceCheck(
    $actual: StatementSource!
    $against: StatementSource!
    $level: Expectation!
    $scope: ConformanceScope!
  ) {
    check(actual: $actual, against: $against, level: $level, scope: $scope) {
      verdict
      reason
      unresolvedImports
      summary { expectation yes no unknown }
      resources { type expectation listed verdict }
      items { resource capability expectation assumed verdict reason }
      notJudged { path description expectation }
    }
  }
`);

type Terms = {
  actual: { server: string };
  against: StatementSource;
  level: Expectation;
  scope: ConformanceScope;
};

export function Report(terms: Terms): ReactNode {
  const { actual, level } = terms;
  const [result, reload] = useQuery({ query: ConformanceCheck, variables: terms });
  useLiveRefresh(reload, ({ serverId }) => serverId === actual.server);
  return (
    <Loaded result={result} retry={reload}>
      {({ check }) =>
        check && (
          <>
            <Section
              title="Verdict"
              aside={<a href={href(["servers", actual.server])}>Open the server</a>}
            >
              <div className="columns">
                <Conclusion {...check} />
                <Summary summary={check.summary} level={level} />
              </div>
            </Section>
            <Section title="By resource">
              <div>
                {groupsOf(check, level).map((group) => (
                  <ResourceGroup key={group.name} {...group} />
                ))}
              </div>
            </Section>
            {check.notJudged.length > 0 && <NotJudged notJudged={check.notJudged} />}
          </>
        )
      }
    </Loaded>
  );
}

function Conclusion({
  verdict,
  reason,
  items,
  notJudged,
  unresolvedImports,
}: Conformance): ReactNode {
  const assumed = items.filter((item) => item.assumed).length;
  return (
    <div className="conformance-conclusion">
      <p role="status">
        <Met verdict={verdict} /> {reason}
      </p>
      <p className="quiet">This judges what the server declares, not what it does.</p>
      {assumed > 0 && (
        <p className="quiet">
          The guide gives no expectation for {counted(assumed, "item")}, so one is assumed.
        </p>
      )}
      {notJudged.length > 0 && (
        <p className="quiet">
          It asks for {counted(notJudged.length, "other thing")} that a check cannot judge.
        </p>
      )}
      {unresolvedImports.length > 0 && (
        <div className="notice warn">
          <p>
            The guide imports statements that are not loaded, so what they ask for was not checked.
            Load them with <code>--definitions</code>.
          </p>
          {unresolvedImports.map((url) => (
            <code key={url}>{url}</code>
          ))}
        </div>
      )}
    </div>
  );
}

function Summary({
  summary,
  level,
}: Pick<Conformance, "summary"> & { level: Expectation }): ReactNode {
  const rows = summary
    .filter(({ yes, no, unknown }) => yes + no + unknown > 0)
    .sort((a, b) => STRENGTH[a.expectation] - STRENGTH[b.expectation]);
  return (
    <Table label="By expectation">
      <thead>
        <tr>
          <th>Expectation</th>
          <th className="number">Not met</th>
          <th className="number">Unknown</th>
          <th className="number">Met</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ expectation, yes, no, unknown }) => {
          const counts = STRENGTH[expectation] <= STRENGTH[level];
          const [met, unmet] = forbids(expectation) ? [no, yes] : [yes, no];
          return (
            <tr key={expectation} className={counts ? undefined : "quiet"}>
              <th scope="row">
                {spelled(expectation)} {!counts && <small>(not counted)</small>}
              </th>
              <td className="number">{unmet.toLocaleString("en")}</td>
              <td className="number">{unknown.toLocaleString("en")}</td>
              <td className="number">{met.toLocaleString("en")}</td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
