import type { AppCompatibilityQuery, StoredAppsQuery } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";

export const StoredApps = graphql(`
  query StoredApps {
    apps { name managedBy }
  }
`);

export const AppCompatibility = graphql(`
  query AppCompatibility($needs: Needs!, $allowUnknown: Boolean!, $after: String) {
    compatibility(needs: $needs, allowUnknown: $allowUnknown) {
      byServer { yes no unknown unread }
      byOrganization { yes no unknown unread }
      unresolvedImports
      blockers { capability blocks gains unlocks example { reason } }
      shapes(first: 10, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes {
          shape { id name servers(first: 1) { nodes { id name } } }
          serverCount
          verdict
          met
          total
          missing { capability verdict reason }
        }
      }
      needs { capability yes no unknown }
    }
  }
`);

export type StoredApp = StoredAppsQuery["apps"][number];
export type Compatibility = AppCompatibilityQuery["compatibility"];
