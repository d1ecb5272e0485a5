import type { ReactNode } from "react";
import { graphql } from "../../generated/index.ts";
import { Section } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { Matrix } from "./matrix.tsx";
import { Facts, NoStatement } from "./parts.tsx";
import type { ServerProps } from "./summary.tsx";
import { useServerQuery } from "./use-server-query.ts";

export const ServerMatrix = graphql(`
  query ServerMatrix($id: ID!) {
    server(id: $id) {
      statement {
        resources { type interactions }
        interactions
        operations { name }
        searchParams { name }
        compartments
        patchFormats
      }
    }
  }
`);

export function Capabilities({ server: { id } }: ServerProps): ReactNode {
  const [result, reload] = useServerQuery(ServerMatrix, { id });
  return (
    <Loaded result={result} retry={reload}>
      {({ server }) => {
        const statement = server?.statement;
        if (!statement) return <NoStatement />;
        return (
          <>
            <Section title="Whole system">
              <Facts
                of={{
                  Interactions: statement.interactions,
                  Operations: statement.operations.map(({ name }) => `$${name}`),
                  Parameters: statement.searchParams.map(({ name }) => name),
                  Compartments: statement.compartments,
                  "Patch formats": statement.patchFormats,
                }}
              />
            </Section>
            <Matrix id={id} resources={statement.resources} />
          </>
        );
      }}
    </Loaded>
  );
}
