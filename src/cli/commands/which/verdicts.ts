import { allPages, PAGE_SIZE, type Service } from "../../client/service.ts";
import { canonical } from "../../client/spellings.ts";
import { graphql } from "../../generated/gql.ts";
import type { Verdict } from "../../generated/graphql.ts";

/** One server's answers, from a service or from a survey. */
export interface ServerVerdicts {
  readonly id: string;
  readonly name: string;
  readonly baseUrl?: string | null;
  readonly verdicts: readonly Verdict[];
  /** Why it has no statement, if it has none. */
  readonly error?: { readonly code: string; readonly message: string };
}

export interface Verdicts {
  /** In their canonical spelling, without ids or search values. */
  readonly capabilities: readonly string[];
  readonly servers: readonly ServerVerdicts[];
}

const VERDICTS = graphql(`
  query Verdicts($tags: [String!], $capabilities: [String!]!, $first: Int!, $after: String) {
    servers(where: { tags: $tags }, first: $first, after: $after) {
      nodes {
        id
        name
        baseUrl
        explain(capabilities: $capabilities) { verdict }
        freshness { fetchedAt error { code message } }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const NOT_READ_YET = {
  code: "NOT_READ_YET",
  message: "The service has yet to read it. Ask again later.",
};

export async function askService(
  service: Service,
  asked: string[],
  tags?: string[],
): Promise<Verdicts> {
  const capabilities = await canonical(service, asked);
  const nodes = await allPages((after) =>
    service.request(VERDICTS, { tags, capabilities: asked, first: PAGE_SIZE, after }),
  );
  const servers = nodes.map(({ explain, freshness, ...server }) => ({
    ...server,
    verdicts: explain.map(({ verdict }) => verdict),
    error: freshness.fetchedAt ? undefined : (freshness.error ?? NOT_READ_YET),
  }));
  return { capabilities, servers };
}
