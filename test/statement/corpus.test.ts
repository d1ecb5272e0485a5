import { describe, expect, test } from "vitest";
import { capabilitiesOf } from "../../src/capability/list.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { shapeOf } from "../../src/statement/shape.ts";
import { parseSmartConfiguration } from "../../src/statement/smart.ts";
import { parseTerminology } from "../../src/statement/terminology.ts";
import { corpus, corpusBytes, corpusFiles, expectedCounts } from "../support/corpus.ts";
import { errorOf } from "./helpers.ts";

const read = (file) => parseStatement(corpusBytes(file));
const rawOf = (file) => JSON.parse(new TextDecoder().decode(corpusBytes(file)));
const isTerminology = (file) => file.includes("terminologycapabilities");

describe.skipIf(!corpus)("real documents", () => {
  const expected = expectedCounts();
  const unlisted = (folder) =>
    corpusFiles(folder).filter((file) => !expected.some((row) => row.file === file));
  const pairs = corpusFiles("pairs")
    .filter((file) => file.endsWith(".json"))
    .map((file) => [file, file.replace(/json$/, "xml")]);

  test("72 statements, 4 other files and every requirement statement are covered", () => {
    expect(expected.filter(({ file }) => file.startsWith("statements/"))).toHaveLength(72);
    expect(unlisted("statements")).toHaveLength(4);
    expect(unlisted("requirements")).toEqual([]);
  });

  test.each(expected)("$file has its counts, and its set loses no capability", (row) => {
    const statement = read(row.file);
    const resources = statement.server?.resources ?? [];
    expect({
      file: row.file,
      fhirVersion: statement.fhirVersion,
      resources: resources.length,
      interactions: resources.flatMap((resource) => resource.interactions).length,
      searchParams: resources.flatMap((resource) => resource.searchParams).length,
    }).toEqual(row);
    expect(capabilitiesOf(shapeOf(statement))).toEqual(capabilitiesOf(statement));
  });

  test.each(unlisted("statements"))("%s gets a clear error", (file) => {
    expect(errorOf(() => read(file)).message).toMatch(
      isTerminology(file)
        ? /found a TerminologyCapabilities/
        : /Malformed JSON at line 16757, column 17: JSON allows no comma/,
    );
  });

  test.each(pairs.filter(([file]) => !isTerminology(file)))("%s agrees with %s", (json, xml) => {
    expect(capabilitiesOf(read(xml))).toEqual(capabilitiesOf(read(json)));
  });

  test.each(pairs.filter(([file]) => isTerminology(file)))("%s agrees with %s", (json, xml) => {
    expect(parseTerminology(corpusBytes(xml))).toEqual(parseTerminology(corpusBytes(json)));
  });

  test.each(corpusFiles("statements").filter(isTerminology))("%s has its code systems", (file) => {
    const uris = new Set(rawOf(file).codeSystem.map(({ uri }) => uri.split("|")[0]));
    expect(parseTerminology(corpusBytes(file)).codeSystems.map(({ uri }) => uri)).toEqual([
      ...uris,
    ]);
  });

  test.each(corpusFiles("smart"))("%s is a SMART configuration", (file) => {
    const raw = rawOf(file);
    expect(parseSmartConfiguration(corpusBytes(file))).toMatchObject({
      tokenEndpoint: raw.token_endpoint,
      capabilities: [...new Set(raw.capabilities)],
    });
  });

  test("US Core 6.1 puts Observation's SHALLs in combinations", () => {
    const { server } = read("requirements/us-core-6.1.0-server_r4.json");
    const observation = server.resources.find(({ type }) => type === "Observation");
    const marks = new Set(observation.searchParams.map(({ expectation }) => expectation));
    expect([...marks]).toEqual(["MAY"]);
    expect(observation.searchCombinations).toContainEqual({
      required: ["patient", "category"],
      optional: [],
      expectation: "SHALL",
    });
  });
});
