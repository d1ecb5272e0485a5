import { builder } from "./builder.ts";

/** An enum whose values are their own names, from a description of each. */
export function enumOf<Value extends string>(
  name: string,
  description: string,
  meanings: Record<Value, string>,
) {
  const values = Object.entries<string>(meanings).map(([value, meaning]) => [
    value,
    { value, description: meaning },
  ]);
  return builder.enumType(name, {
    description,
    values: Object.fromEntries(values) as Record<string, { value: Value; description: string }>,
  });
}

export const Verdict = enumOf(
  "Verdict",
  "What a server declares, which is not always what it does.",
  {
    YES: "It is declared.",
    NO: "It is not declared, where a statement could have declared it.",
    UNKNOWN: "There is no statement, or a statement cannot say.",
  },
);

export const Expectation = enumOf(
  "Expectation",
  "How strongly a requirement statement demands something.",
  {
    SHALL: "Required.",
    SHOULD: "Recommended.",
    MAY: "Optional.",
    SHOULD_NOT: "Advised against.",
    SHALL_NOT: "Forbidden.",
  },
);

export const CapabilityKind = enumOf("CapabilityKind", "The forms of the capability language.", {
  FHIR: "`fhir:R4`",
  FORMAT: "`format:json`",
  SECURITY: "`security:oauth`",
  SMART: "`smart:launch-ehr`",
  GUIDE: "`guide:us-core`",
  RESOURCE: "`Patient`",
  INTERACTION: "`Patient.read`, `system.transaction`",
  SEARCH_PARAM: "`Patient?birthdate`",
  SEARCH_COMBINATION: "`Observation?category&patient`",
  INCLUDE: "`Patient?_include=Patient:organization`",
  SEARCH_FEATURE: "`search:chained`",
  OPERATION: "`Patient/$everything`",
  PROFILE: "`profile:URL`",
  MESSAGE: "`message:URL`",
  DOCUMENT: "`document:URL`",
});

export const HealthStatus = enumOf("HealthStatus", "How a server has been answering.", {
  UP: "It answers well.",
  DEGRADED: "It keeps refusing us, is slower than its SLA, or does so in turns with failing.",
  DOWN: "It has failed too many times in a row, or its whole host has, and has not yet recovered.",
  PAUSED: "Its checks are paused, or it is in a maintenance window.",
  UNKNOWN:
    "It has neither answered nor gone down yet, it stands for a file, or capgraph's own network has failed.",
});

export const Change = enumOf("Change", "What happened to something.", {
  ADDED: "It is new.",
  REMOVED: "It is gone.",
  CHANGED: "It is still there, and differs.",
});

export const FetchErrorCode = enumOf("FetchErrorCode", "Why a server could not be read.", {
  DNS: "Its host name does not resolve.",
  CONNECTION: "The connection was refused or broke off.",
  TLS: "Its certificate or its handshake failed.",
  TIMEOUT: "It gave no complete answer in time.",
  UNAUTHORIZED: "It is reachable, and wants a credential.",
  RATE_LIMITED: "It asked us to slow down.",
  HTTP_STATUS: "It answered with an error status.",
  NOT_A_STATEMENT: "It answered with something else, such as a login page.",
  TOO_LARGE: "Its answer is past the size limit.",
  ADDRESS_BLOCKED: "Its address is private or special, and not allowed by `--allow-network`.",
});
