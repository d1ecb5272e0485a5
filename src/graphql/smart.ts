import { LAUNCHES } from "../capability/rules/server.ts";
import { builder } from "./builder.ts";
import { enumOf } from "./enums.ts";

const SmartSource = enumOf("SmartSource", "Where a SMART configuration was read.", {
  WELL_KNOWN: "`.well-known/smart-configuration`, with its gaps filled from the statement.",
  STATEMENT: "The statement's own extensions.",
});

const optional = (description: string) => ({ nullable: true, description }) as const;

builder.objectType("SmartConfiguration", {
  description: "How apps get authorized, by SMART on FHIR.",
  fields: (t) => ({
    source: t.expose("source", { type: SmartSource, description: "Where it was read." }),
    issuer: t.exposeString("issuer", optional("The OpenID Connect issuer.")),
    authorizationEndpoint: t.exposeString(
      "authorizationEndpoint",
      optional("Where a user signs in."),
    ),
    tokenEndpoint: t.exposeString("tokenEndpoint", optional("Where an app gets a token.")),
    registrationEndpoint: t.exposeString(
      "registrationEndpoint",
      optional("Where an app registers."),
    ),
    managementEndpoint: t.exposeString(
      "managementEndpoint",
      optional("Where a user reviews the access given."),
    ),
    introspectionEndpoint: t.exposeString(
      "introspectionEndpoint",
      optional("Where a token is checked."),
    ),
    revocationEndpoint: t.exposeString("revocationEndpoint", optional("Where a token is revoked.")),
    jwksUri: t.exposeString("jwksUri", optional("The issuer's public keys.")),
    capabilities: t.stringList({
      description: "Such as `launch-ehr`.",
      resolve: ({ capabilities }) => capabilities ?? [],
    }),
    scopes: t.exposeStringList("scopes", { description: "The scopes that it lists." }),
    grantTypes: t.exposeStringList("grantTypes", { description: "Such as `authorization_code`." }),
    codeChallengeMethods: t.exposeStringList("codeChallengeMethods", {
      description: "For PKCE, such as `S256`.",
    }),
    supportsLaunch: t.boolean({
      description: "Whether it lists an EHR launch or a standalone one.",
      resolve: (smart) =>
        smart.capabilities?.some((code) => LAUNCHES.includes(code.toLowerCase())) ?? false,
    }),
  }),
});
