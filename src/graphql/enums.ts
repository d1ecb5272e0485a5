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
  DEGRADED: "It answers, but keeps refusing us, or is slower than its SLA.",
  DOWN: "It has failed too many times in a row, and has not yet recovered.",
  PAUSED: "Its checks are paused, or it is in a maintenance window.",
  UNKNOWN: "It has neither answered nor gone down yet, or it stands for a file.",
});

export const Change = enumOf("Change", "What happened to something.", {
  ADDED: "It is new.",
  REMOVED: "It is gone.",
  CHANGED: "It is still there, and differs.",
});
