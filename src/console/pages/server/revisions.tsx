import type { ReactNode } from "react";
import { useQuery } from "urql";
import type { ServerRevisionsQuery } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { href, useRoute } from "../../router.ts";
import { Differences } from "../../ui/differences.tsx";
import { counted, Time } from "../../ui/format.tsx";
import { Loaded } from "../../ui/states.tsx";
import { joined, NoStatement } from "./parts.tsx";
import type { ServerProps } from "./summary.tsx";
import { useServerQuery } from "./use-server-query.ts";

export const ServerRevisions = graphql(`
  query ServerRevisions($id: ID!, $after: String) {
    server(id: $id) {
      revisions(first: 5, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes {
          id
          seenAt
          statement { software { name version } }
          changes {
            differences { change severity breaking path capability left right message }
          }
        }
      }
    }
  }
`);

/** What the last revision of a page is compared with. */
const ServerRevisionAfter = graphql(`
  query ServerRevisionAfter($id: ID!, $after: String) {
    server(id: $id) { revisions(first: 1, after: $after) { nodes { id } } }
  }
`);

type Revision = NonNullable<ServerRevisionsQuery["server"]>["revisions"]["nodes"][number];

export function Revisions({ server: { id } }: ServerProps): ReactNode {
  const after = useRoute().params.get("after");
  const [result, reload] = useServerQuery(ServerRevisions, { id, after });
  const { hasNextPage, endCursor } = result.data?.server?.revisions.pageInfo ?? {};
  const [next] = useQuery({
    query: ServerRevisionAfter,
    variables: { id, after: endCursor },
    pause: !hasNextPage,
  });
  const nextId = hasNextPage ? next.data?.server?.revisions.nodes[0]?.id : undefined;
  const pageAt = (cursor?: string | null) =>
    href(["servers", id], { tab: "revisions", after: cursor });

  return (
    <Loaded result={result} retry={reload}>
      {({ server }) => {
        if (!server?.revisions.totalCount) return <NoStatement />;
        const { nodes, totalCount } = server.revisions;
        return (
          <>
            {nodes.map((revision, at) => (
              <RevisionCard
                key={revision.id}
                revision={revision}
                beforeId={nodes[at + 1]?.id ?? nextId}
              />
            ))}
            <div className="row server-actions">
              <span className="quiet">{counted(totalCount, "revision")}, newest first</span>
              {after && (
                <a className="button" href={pageAt()}>
                  Newest
                </a>
              )}
              {hasNextPage && (
                <a className="button" href={pageAt(endCursor)}>
                  Older
                </a>
              )}
            </div>
          </>
        );
      }}
    </Loaded>
  );
}

function RevisionCard({
  revision: { id, seenAt, statement, changes },
  beforeId,
}: {
  revision: Revision;
  beforeId?: string;
}): ReactNode {
  const { software } = statement;
  return (
    <section className="card">
      <header>
        <div className="server-summary">
          <h2>
            <Time at={seenAt} />
          </h2>
          <span className="quiet">{joined([software?.name, software?.version])}</span>
        </div>
        {beforeId && (
          <a href={href(["compare"], { left: `revision:${beforeId}`, right: `revision:${id}` })}>
            Compare with the one before
          </a>
        )}
      </header>
      {changes ? (
        <Differences differences={changes.differences} />
      ) : (
        <p className="quiet">The earliest statement on record.</p>
      )}
    </section>
  );
}
