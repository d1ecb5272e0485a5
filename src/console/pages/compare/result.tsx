import type { ReactNode } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import type { CompareStatementsQuery, StatementSource } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { Differences } from "../../ui/differences.tsx";
import { counted } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";

export const CompareStatements = graphql(`
  query CompareStatements($left: StatementSource!, $right: StatementSource!) {
    left: statement(source: $left) { fhirVersion software { name version } resources { type } }
    right: statement(source: $right) { fhirVersion software { name version } resources { type } }
    compare(left: $left, right: $right) {
      breaking
      equivalent
      differences { change severity breaking path capability left right message }
    }
  }
`);

type Comparison = NonNullable<CompareStatementsQuery["compare"]>;

export function Result(sources: { left: StatementSource; right: StatementSource }): ReactNode {
  const [result, reload] = useQuery({ query: CompareStatements, variables: sources });
  useLiveRefresh(
    reload,
    ({ __typename, serverId }) =>
      __typename !== "HealthEvent" &&
      [sources.left.server, sources.right.server].includes(serverId),
  );
  return (
    <Loaded result={result} retry={reload}>
      {({ left, right, compare }) => (
        <Section title="Differences">
          <dl className="facts">
            <dt>Left</dt>
            <dd>{describe(left)}</dd>
            <dt>Right</dt>
            <dd>{describe(right)}</dd>
          </dl>
          {compare && <Conclusion {...compare} />}
          {compare && compare.differences.length > 0 && (
            <Differences differences={compare.differences} />
          )}
        </Section>
      )}
    </Loaded>
  );
}

function Conclusion({ breaking, equivalent, differences }: Comparison): ReactNode {
  if (breaking) {
    const count = counted(differences.filter((each) => each.breaking).length, "breaking change");
    return (
      <p className="notice bad" role="status">
        {count}: a client written for the left could fail on the right.
      </p>
    );
  }
  return (
    <p className="notice good" role="status">
      {equivalent
        ? "Both declare the same capabilities."
        : "Nothing that a client written for the left needs is missing on the right."}
    </p>
  );
}

function describe(statement: CompareStatementsQuery["left"]): string {
  if (!statement) return "Could not be read.";
  const { software, fhirVersion, resources } = statement;
  return [
    software && `${software.name} ${software.version ?? ""}`.trim(),
    fhirVersion && `FHIR ${fhirVersion}`,
    counted(resources.length, "resource"),
  ]
    .filter(Boolean)
    .join(" · ");
}
