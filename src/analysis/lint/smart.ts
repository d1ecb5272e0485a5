/** SMART App Launch 2.2. */

import { LAUNCHES } from "../../capability/rules/server.ts";
import type { SmartConfiguration, Statement } from "../../statement/model.ts";
import { DOCUMENT, ENDPOINT_RULES, endpointDisagreements } from "./endpoints.ts";
import { declares, describesWholeServer, type Fault, named, type Rule, ruleAt } from "./rule.ts";

export const SMART_RULES: readonly Rule[] = [
  {
    id: "smart-missing-field",
    severity: "ERROR",
    check: ({ smartDocument }) => smartDocument && missingFields(smartDocument),
  },

  ...ENDPOINT_RULES,

  ruleAt(
    "smart-pkce",
    "ERROR",
    `${DOCUMENT}.code_challenge_methods_supported`,
    ({ smartDocument }) => {
      const methods = smartDocument?.codeChallengeMethods ?? [];
      if (methods.length === 0 || (methods.includes("S256") && !methods.includes("plain")))
        return undefined;
      return `The PKCE methods are ${named(methods)}. List S256, and do not list plain.`;
    },
  ),

  ruleAt("smart-no-endpoints", "WARNING", "rest.security", (statement) => {
    const { smart } = statement;
    if (smart?.tokenEndpoint || smart?.authorizationEndpoint) return undefined;
    if (!describesWholeServer(statement) || statement.kind === "capability") return undefined;
    return (
      declares(statement, "security:smart-on-fhir") &&
      "SMART is declared, but no authorization or token endpoint was found. Give them in .well-known/smart-configuration, or in the oauth-uris extension."
    );
  }),

  {
    id: "smart-sources-disagree",
    severity: "WARNING",
    check: (statement, context) => [
      ...endpointDisagreements(statement, context),
      ...capabilityDisagreements(statement),
    ],
  },
];

function missingFields(document: SmartConfiguration): Fault[] {
  const capabilities = document.capabilities ?? [];
  const launch = capabilities.find((code) => LAUNCHES.includes(code));
  const openId = capabilities.find((code) => code === "sso-openid-connect");
  const missing = (field: string, value: unknown, condition = ""): Fault[] => {
    const message = `The SMART configuration has no ${field}, which SMART 2.2 requires${condition}. Add it.`;
    return value ? [] : [{ path: `${DOCUMENT}.${field}`, message }];
  };
  return [
    missing("token_endpoint", document.tokenEndpoint),
    missing("capabilities", capabilities.length),
    missing("grant_types_supported", document.grantTypes.length),
    missing("code_challenge_methods_supported", document.codeChallengeMethods.length),
    launch
      ? missing("authorization_endpoint", document.authorizationEndpoint, ` with ${launch}`)
      : [],
    openId ? missing("issuer", document.issuer, ` with ${openId}`) : [],
    openId ? missing("jwks_uri", document.jwksUri, ` with ${openId}`) : [],
  ].flat();
}

/** Statements often repeat only a few capabilities, so only one that goes further disagrees. */
function capabilityDisagreements({ smartDocument, smartExtensions }: Statement): Fault[] {
  const listed = smartDocument?.capabilities;
  const extra = listed && smartExtensions?.capabilities?.filter((code) => !listed.includes(code));
  if (!extra?.length) return [];
  const message = `The statement lists ${named(extra)}, and the SMART configuration does not. Make them the same.`;
  return [{ path: `${DOCUMENT}.capabilities`, message }];
}
