import type { ReactNode } from "react";
import { graphql } from "../../generated/index.ts";
import { Section } from "../../ui/page.tsx";
import { Loaded } from "../../ui/states.tsx";
import { asCode, Facts, NoStatement } from "./parts.tsx";
import type { ServerProps } from "./summary.tsx";
import { useServerQuery } from "./use-server-query.ts";

export const ServerSmart = graphql(`
  query ServerSmart($id: ID!) {
    server(id: $id) {
      statement { security { services cors description } }
      smart {
        source
        capabilities
        grantTypes
        codeChallengeMethods
        scopes
        issuer
        authorizationEndpoint
        tokenEndpoint
        registrationEndpoint
        introspectionEndpoint
        revocationEndpoint
        managementEndpoint
        jwksUri
      }
    }
  }
`);

const SOURCES = { STATEMENT: "From its statement", WELL_KNOWN: "From its well-known document" };

export function Smart({ server: { id } }: ServerProps): ReactNode {
  const [result, reload] = useServerQuery(ServerSmart, { id });
  return (
    <Loaded result={result} retry={reload}>
      {({ server }) => {
        if (!server?.statement) return <NoStatement />;
        const { smart } = server;
        const { services, cors, description } = server.statement.security ?? {};
        return (
          <>
            <Section
              title="SMART on FHIR"
              aside={smart && <span className="quiet">{SOURCES[smart.source]}</span>}
            >
              {smart ? (
                <Facts
                  of={{
                    Authorization: asCode(smart.authorizationEndpoint),
                    Token: asCode(smart.tokenEndpoint),
                    Registration: asCode(smart.registrationEndpoint),
                    Introspection: asCode(smart.introspectionEndpoint),
                    Revocation: asCode(smart.revocationEndpoint),
                    Management: asCode(smart.managementEndpoint),
                    Issuer: asCode(smart.issuer),
                    Keys: asCode(smart.jwksUri),
                    Capabilities: smart.capabilities,
                    "Grant types": smart.grantTypes,
                    PKCE: smart.codeChallengeMethods,
                    Scopes: smart.scopes,
                  }}
                />
              ) : (
                <p className="quiet">No SMART configuration was found.</p>
              )}
            </Section>
            <Section title="Security">
              <Facts
                of={{
                  Services: services,
                  CORS: cors != null && (cors ? "Yes" : "No"),
                  Description: description && <p className="server-prose">{description}</p>,
                }}
              />
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}
