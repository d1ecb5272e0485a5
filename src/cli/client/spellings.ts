import { graphql } from "../generated/gql.ts";
import type { Service } from "./service.ts";

const SPELLINGS = graphql(`
  query Spellings($capabilities: [String!]!) {
    aggregate(where: { ids: [] }) { coverage(capabilities: $capabilities) { capability } }
  }
`);

/** As the service spells them. It refuses a bad one, even when it has no servers. */
export async function canonical(service: Service, capabilities: string[]): Promise<string[]> {
  const { aggregate } = await service.request(SPELLINGS, { capabilities });
  return aggregate.coverage.map(({ capability }) => capability);
}
