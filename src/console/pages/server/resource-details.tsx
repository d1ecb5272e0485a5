import type { ReactNode } from "react";
import { graphql } from "../../generated/index.ts";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Facts, joined } from "./parts.tsx";
import { useServerQuery } from "./use-server-query.ts";

const ServerResource = graphql(`
  query ServerResource($id: ID!, $type: String!) {
    server(id: $id) {
      statement {
        resource(type: $type) {
          documentation
          versioning
          searchParams { name type documentation }
          searchCombinations { required optional }
          searchIncludes
          searchRevIncludes
          operations { name }
          profiles { url }
        }
      }
    }
  }
`);

export function ResourceDetails({ id, type }: { id: string; type: string }): ReactNode {
  const [result, reload] = useServerQuery(ServerResource, { id, type });
  return (
    <Loaded result={result} retry={reload}>
      {({ server }) => {
        const resource = server?.statement?.resource;
        if (!resource) return <Empty>It is no longer listed.</Empty>;
        const { profiles, documentation } = resource;
        const searchParams = [...resource.searchParams].sort((a, b) =>
          a.name.localeCompare(b.name, "en"),
        );
        return (
          <Facts
            of={{
              Parameters: searchParams.length > 0 && (
                <ul className="server-params">
                  {searchParams.map((param) => (
                    <li key={param.name} title={param.documentation ?? undefined}>
                      <code>{param.name}</code> <span className="quiet">{param.type}</span>
                    </li>
                  ))}
                </ul>
              ),
              Combinations: resource.searchCombinations.map(({ required, optional }) =>
                joined([...required, ...optional.map((name) => `[${name}]`)], " + "),
              ),
              Operations: resource.operations.map(({ name }) => `$${name}`),
              Profiles: profiles.map(({ url }) => url),
              _include: resource.searchIncludes,
              _revinclude: resource.searchRevIncludes,
              Versioning: resource.versioning,
              Notes: documentation && <p className="server-prose">{documentation}</p>,
            }}
          />
        );
      }}
    </Loaded>
  );
}
