import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { knowledgeWith } from "../../src/capability/knowledge.ts";
import { MAX_DOCUMENT_BYTES, MAX_NEEDS, readNeeds } from "../../src/needs/read.ts";
import { BASE, errorOf, needsOf, skippedOf } from "./samples.ts";

describe("a line", () => {
  test.each([
    ["Patient/john-smith", "GET Patient/{id}"],
    ["/Patient/1", "GET Patient/{id}"],
    ["get patient/1", "GET Patient/{id}"],
    ["GET Patient/1 HTTP/1.1", "GET Patient/{id}"],
    ["GET [base]/Patient/[id]", "GET Patient/{id}"],
    ["[base]/Patient/<patient id>", "GET Patient/{id}"],
    ["{{base}}Patient/:id", "GET Patient/{id}"],
    ["localhost:8080/fhir/Patient/1", "GET Patient/{id}"],
    ["GET /api/FHIR/R4/Patient/1", "GET Patient/{id}"],
    ["GET Patient/everything", "GET Patient/{id}"],
    ["Patient?name=Mary Ann", "GET Patient?name"],
    ["GET Observation?code&patient=1", "GET Observation?code&patient"],
    ["Patient?_format=application/fhir+xml&name=x", "GET Patient?name&_format=xml"],
    ["Patient?_include=organization", "Patient?_include=Patient:organization"],
    ["Patient/$everything", "Patient/$everything"],
    ["Patient/1/%24everything?start=2020", "GET Patient/{id}/$everything"],
    ["metadata", "GET metadata"],
    ["POST /", "POST /"],
    ["system?_type=Patient&name=x", "GET ?_type=Patient&name"],
    ["guide: US-Core", "guide:us-core"],
    ["GET Widget/{id}", "GET Widget/{id}"],
    [
      "http://example.org/StructureDefinition/a",
      "profile:http://example.org/StructureDefinition/a",
    ],
    [`GET ${BASE}/StructureDefinition/a`, "GET StructureDefinition/{id}"],
    ["1. `Patient.search`", "Patient.search-type"],
    ["• “Patient.read”", "Patient.read"],
    [`curl -sG ${BASE}/Patient --data-urlencode 'name=a&b'`, "GET Patient?name"],
    [
      `curl -e ${BASE}/Group "${BASE}/Patient/$id/\\$everything" | jq`,
      "GET Patient/{id}/$everything",
    ],
    [`curl '${BASE}/Patient' \\\n -H 'If-None-Exist: name=x' \\\n -d '{\n}'`, "POST Patient?name"],
  ])("%s is %s", (line, need) => {
    expect(readNeeds(line)).toEqual({ form: "list", needs: [need], skipped: [] });
  });

  test.each([
    "Smith",
    "Get Started",
    "GET Started",
    "Patient read",
    "Patient.raed",
    "Message: call me",
    "Security:we use tokens",
    "gide:us-core",
    "Patinet/1/Observation",
    "Observaton/1/$validate",
    "and/or",
    "eyJhbGciOi.eyJzdWIi.c2ln",
    "PUT Patient",
    "GTE Patient/1",
    "GET Patient/1 and then more",
    "GET Patient?name=x, GET Group",
    "Patient?name=x Group?code=y",
    "GET Patient?Name=x",
    "GET ?_type=Patinet",
    "GET Patient?{{filter}}",
    `${BASE}/Patinet/1`,
    "https://ehr.example.org/api/r4/Patinet/1",
    "https://ehr.example.org/baseR4/patinet/1",
    "curl --silent",
    `curl '${BASE}/Patient`,
    "Patient?123456789",
  ])("%s is an error that gives its number", (line) => {
    const error = errorOf(`# Needs\nPatient.read\n${line}`);
    expect(error).toMatchObject({ name: "DocumentError", line: 3 });
    expect(error.message).toMatch(/^Line 3 /);
  });
});

test("each need comes once, in order", () => {
  expect(needsOf("Group/2\nPatient.read\nGET Group/1")).toEqual(["GET Group/{id}", "Patient.read"]);
});

test("Markdown headings do not make a list an .http file", () => {
  expect(readNeeds("### Reads\nGET Patient/1\nguide:us-core\n### More\nGET Group/1")).toMatchObject(
    {
      form: "list",
      needs: ["GET Patient/{id}", "guide:us-core", "GET Group/{id}"],
    },
  );
});

test("URLs that are plainly something else are counted", () => {
  const list = `${BASE}/Patient/1\nhttps://app.example.org/a.js\nhttps://app.example.org/patient/1`;
  expect(skippedOf(list)).toEqual({
    "other pages and APIs": 1,
    "scripts, styles, images and fonts": 1,
  });
});

test("a guide of one's own is known", () => {
  const knowledge = knowledgeWith([{ id: "ours", name: "Ours", prefixes: ["example.org"] }]);
  expect(readNeeds("guide:ours", knowledge).needs).toEqual(["guide:ours"]);
  expect(errorOf("guide:ours").line).toBe(1);
  expect(errorOf("guide:ours").message).toContain("names a guide that is not known");
});

describe("a file", () => {
  const text = "Patient.read\r\nGroup/1\r\n";
  test.each([
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["an ArrayBuffer with a mark", new TextEncoder().encode(`\ufeff${text}`).buffer],
    ["a code fence", `\`\`\`text\n${text}\`\`\``],
    ["a JSON array", '["Patient.read", "Group/1"]'],
    ["a parsed array", ["Patient.read", "Group/1"]],
    ["a YAML array", "---\n- Patient.read\n- 'Group/1'"],
    ["a YAML array on one line", "[Patient.read, Group/1]"],
  ])("is read as %s", (_, input) => {
    expect(needsOf(input)).toEqual(["Patient.read", "GET Group/{id}"]);
  });

  test.each([
    ["gzip", gzipSync(text), /gzip-compressed/],
    ["nothing", "# none\n", /no FHIR request.*list.*HAR.*Postman.*\.http.*CDS Hooks.*client/],
    ["only an asset", "https://example.org/a.css", /skipped: scripts, .* fonts \(1\)/],
    ["a web page", "<!DOCTYPE html><title>Log in</title>", /an HTML page\./],
    [
      "half a HAR file",
      '{"log":\n{"entries":[',
      /Malformed JSON at line 2, column 13: .* cut short/,
    ],
    ["JSON below a comment", '// mine\n["Patient"]', /JSON allows no comments/],
    ["JSON with a last comma", '["Patient",]', /no comma after the last item/],
    ["YAML with a tab", "rest:\n\t- mode: client", /no tabs/],
    ["an array with a number", ["Patient", 1], /^Item 2 of the array/],
    ["a Patient", { resourceType: "Patient" }, /a FHIR resource/],
    ["an old collection", { requests: [], order: [] }, /version 1/],
    ["too many bytes", new Uint8Array(MAX_DOCUMENT_BYTES + 1), /larger than 256 MB/],
  ])("of %s is an error that names the cause", (_, input, message) => {
    expect(errorOf(input).message).toMatch(message);
  });

  test("may have just so many needs", () => {
    const lines = Array.from({ length: MAX_NEEDS }, (_, at) => `Patient?p${at.toString(36)}`);
    expect(needsOf(lines)).toHaveLength(2000);
    expect(errorOf([...lines, "Group"]).message).toMatch(/more than 2000 distinct needs/);
  });
});

test.each([
  ["GET Patient?_id=1&_revinclude=*:*", "GET Patient?_id&_revinclude=*"],
  ["GET https://ehr.example.org/fhir/Metadata", "GET metadata"],
])("%s, as it is written for Azure, is %s", (line, need) => {
  expect(needsOf(line)).toEqual([need]);
});
