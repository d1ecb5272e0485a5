import { expect, test } from "vitest";
import { parseTerminology } from "../../src/statement/terminology.ts";
import { errorOf, withTop } from "./helpers.ts";

test("a code system gets the versions of all its entries", () => {
  const codeSystem = [
    { uri: "urn:a", version: [{ code: "1" }, { code: "2" }] },
    { uri: "urn:b" },
    { uri: "urn:a|3", version: [{ code: "2" }] },
    { version: [{ code: "9" }] },
  ];
  expect(parseTerminology({ resourceType: "TerminologyCapabilities", codeSystem })).toEqual({
    codeSystems: [
      { uri: "urn:a", versions: ["1", "2", "3"] },
      { uri: "urn:b", versions: [] },
    ],
  });
});

test("XML is read", () => {
  const xml = `<TerminologyCapabilities xmlns="http://hl7.org/fhir">
    <codeSystem><uri value="urn:a"/><version><code value="2.70"/></version></codeSystem>
  </TerminologyCapabilities>`;
  expect(parseTerminology(xml).codeSystems).toEqual([{ uri: "urn:a", versions: ["2.70"] }]);
});

test("a server that ignores mode=terminology is told apart", () => {
  expect(errorOf(() => parseTerminology(withTop({}))).message).toContain(
    "found a CapabilityStatement",
  );
});
