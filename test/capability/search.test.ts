import { describe, expect, it } from "vitest";
import { resource } from "../support/statements.ts";
import { ask, combination, parameterUse, printed, rows, server } from "./setup.ts";

const reference = (name, use) => ({ name, type: "reference", extension: [parameterUse(use)] });

function verdicts(shape, byVerdict) {
  it.each(rows(byVerdict))("%s is %s", (text, verdict) => {
    expect(ask(shape, text).verdict).toBe(verdict);
  });
}

describe("parameters", () => {
  const shape = server(
    [
      resource("Patient", { params: ["name", "gender", "_elements", "link.name", "name:text"] }),
      resource("Observation", {
        searchParam: [
          { name: "subject", type: "reference", chain: ["name"], modifier: ["missing"] },
          { name: "code-value", type: "composite" },
          { name: "status", type: "token", extension: [parameterUse({ standalone: false })] },
        ],
      }),
    ],
    {
      rest: {
        searchParam: [{ name: "_lastUpdated", type: "date" }],
        compartment: ["http://hl7.org/fhir/CompartmentDefinition/patient"],
      },
    },
  );

  verdicts(shape, {
    YES: [
      ...["Patient?name", "Patient?_lastUpdated", "system?_lastUpdated", "Patient?_elements"],
      ...["Observation?subject.name", "Observation?subject:missing", "Observation?status&subject"],
      ...["Patient?link.name", "Patient?name:text", "search:chained", "search:composite"],
      ...["GET Patient?_count=1&_format=json&_pretty=true", "GET Patient/1/Observation"],
    ],
    NO: [
      ...["Patient?birthdate", "Group?_lastUpdated", "system?name", "Observation?status"],
      ...["Patient?organization.name", "Patient?family:exact", "Patient?_has:Group:member:code"],
      ...["Patient?_has:Observation:patient:status", "search:include", "search:revinclude"],
      "GET Patient/1/Condition",
    ],
    UNKNOWN: [
      ...["Observation?subject.gender", "Patient?name:exact", "Patient?_sort"],
      ...["Patient?_has:Observation:subject:status", "GET Encounter/1/Observation"],
    ],
  });

  it("never says NO to chaining", () => {
    expect(ask(server(), "search:chained").verdict).toBe("UNKNOWN");
    expect(ask(server(), "search:composite").verdict).toBe("NO");
  });

  it("does not print a parameter that cannot stand alone", () => {
    expect(printed(shape)).not.toContain("Observation?status");
  });
});

describe("combinations", () => {
  const shape = server([
    resource("Patient", { params: ["name", "gender"] }),
    resource("Observation", {
      params: ["patient", "category", "code", "date"],
      extension: [
        combination(["patient", "category"], ["date"]),
        combination(["patient", "focus"]),
      ],
    }),
  ]);

  verdicts(shape, {
    YES: [
      ...["Observation?patient&category", "Observation?date&patient&category", "Observation?code"],
      ...["Observation?focus&patient", "GET Observation?patient=1&category=x&_count=5"],
    ],
    NO: ["Observation?patient&status", "Patient?name&birthdate", "Group?code&type"],
    UNKNOWN: ["Observation?date&patient", "Observation?category&code&patient"],
  });

  it("says when a combination is inferred", () => {
    const reason = expect.stringContaining("inferred");
    expect(ask(shape, "Patient?name&gender")).toMatchObject({ verdict: "YES", reason });
  });

  it("prints the declared ones, sorted", () => {
    expect(printed(shape, "SEARCH_COMBINATION")).toEqual([
      "Observation?category&patient",
      "Observation?focus&patient",
    ]);
  });
});

describe("includes", () => {
  const shape = server([
    resource("Patient", {
      searchInclude: ["Patient.organization", "Patient:link", "general-practitioner"],
      searchRevInclude: ["Provenance:target", "Encounter:*"],
    }),
    resource("Encounter", {
      searchInclude: ["*"],
      searchParam: [
        ...["subject", "location", "practitioner"].map((name) => reference(name, {})),
        { name: "status", type: "token" },
        { name: "untyped" },
      ],
    }),
    resource("Condition", {
      searchInclude: ["Condition:*"],
      searchRevInclude: ["*"],
      searchParam: [reference("asserter", {})],
    }),
    resource("Observation", {
      searchInclude: ["Observation:device"],
      searchParam: [
        reference("subject", { include: true, revinclude: true }),
        reference("device", { include: false }),
        reference("focus", { revinclude: false }),
      ],
    }),
  ]);

  verdicts(shape, {
    YES: [
      ...["Patient?_include=Patient:organization", "Patient?_include=Patient:link:Patient"],
      ...["Patient?_include=Patient:general-practitioner", "Patient?_revinclude=Provenance:target"],
      ...["Patient?_revinclude=Encounter:subject", "Encounter?_include=Encounter:location"],
      ...["Condition?_include=Condition:asserter", "Condition?_revinclude=Encounter:subject"],
      ...["Encounter?_include=*", "Encounter?_include=Encounter:*"],
      ...["Observation?_include=Observation:subject", "Patient?_revinclude=Observation:subject"],
      ...["search:include", "search:revinclude"],
    ],
    NO: [
      ...["Patient?_include=Patient:other", "Patient?_include=*", "Group?_include=Group:member"],
      ...["Patient?_revinclude=Condition:subject", "Encounter?_revinclude=Provenance:target"],
      ...["Observation?_include=Observation:device", "Condition?_revinclude=Observation:focus"],
      ...["Encounter?_include=Encounter:status", "Encounter?_include=Patient:organization"],
      ...["Encounter?_include=Condition:*", "Patient?_revinclude=Encounter:status"],
      "Condition?_revinclude=Encounter:subject:Patient",
    ],
    UNKNOWN: [
      ...["Patient?_include:iterate=Patient:link", "Encounter?_include:iterate=Condition:asserter"],
      ...["Encounter?_include=Encounter:account", "Encounter?_include=Encounter:untyped"],
      ...["Condition?_revinclude=Provenance:target", "Patient?_revinclude=Encounter:practitioner"],
      ...[
        "Encounter?_include=Encounter:location:Medication",
        "Encounter?_include=Encounter:subject:Banana",
      ],
    ],
  });

  it("prints every spelling with a colon", () => {
    expect(printed(shape, "INCLUDE").filter((text) => text.startsWith("Patient?_inc"))).toEqual([
      "Patient?_include=Patient:general-practitioner",
      "Patient?_include=Patient:link",
      "Patient?_include=Patient:organization",
    ]);
  });
});
