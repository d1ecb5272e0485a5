import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseStatement } from "../../src/statement/parse.ts";
import { clinic, errorOf, faultsOf } from "./helpers.ts";

const [json, xml, yaml] = ["json", "xml", "yaml"].map(clinic);
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replace("–", "\x96").replace("€", "\x80"), "latin1");

describe.each(["json", "xml", "yaml"])("%s", (format) => {
  const text = clinic(format);

  test("is read in full, with nothing to forgive", () => {
    expect(parseStatement(text)).toMatchObject({
      resourceType: "CapabilityStatement",
      date: "2026-03-14",
      publisher: "Clinique Sainte-Hélène – €",
      software: { name: "Clinic FHIR", version: "1.10" },
      implementation: { description: "Records & results", url: "https://clinic.example/fhir" },
      release: "R4",
      formats: [{ value: "xml" }, { value: "json", expectation: "SHOULD" }],
      smart: { source: "STATEMENT", tokenEndpoint: "https://clinic.example/token" },
      server: {
        security: { cors: true, services: [{ value: "SMART-on-FHIR" }] },
        resources: [
          {
            type: "Patient",
            interactions: [{ value: "read" }, { value: "search-type" }],
            flags: [{ value: "conditional-create" }],
            searchIncludes: [{ value: "Patient:organization" }],
            searchParams: [{ name: "birthdate", type: "date" }],
            operations: [{ name: "everything" }],
          },
        ],
      },
      forgiven: [],
    });
  });

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["part of a larger buffer", Buffer.from(`junk${text}`).subarray(4)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["text with two marks", `\uFEFF\uFEFF${text}`],
    ["UTF-16LE with a mark", utf16(`\uFEFF${text}`)],
    ["UTF-16BE with a mark", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16LE with none", utf16(text)],
    ["UTF-16BE with none", utf16(text).swap16()],
    ["CRLF lines", text.replaceAll("\n", "\r\n")],
    ["CR lines", text.replaceAll("\n", "\r")],
    ["text between blank lines", `\n\n${text}\n  \n`],
    ["a Markdown code block", `\`\`\`${format}\n${text}\`\`\`\n`],
  ])("gives the same model as %s", (_, input) => {
    expect(parseStatement(input)).toEqual(parseStatement(json));
  });

  const [before, after] = text.split("è");
  test.each([
    ["Windows-1252", windows1252(text)],
    ["partly so", Buffer.concat([Buffer.from(before), windows1252("è"), Buffer.from(after)])],
    ["so after a UTF-8 mark", Buffer.concat([Buffer.from("\uFEFF"), windows1252(text)])],
  ])("keeps its accents and reports the guess when it is %s", (_, bytes) => {
    const parsed = parseStatement(bytes);
    expect(parsed.publisher).toBe("Clinique Sainte-Hélène – €");
    expect(faultsOf(parsed)).toEqual(["guessed-encoding CapabilityStatement"]);
  });
});

test.each([
  ["a parsed tree", JSON.parse(json)],
  ["XML in the encoding it declares", windows1252(xml.replace("UTF-8", "windows-1252"))],
  ["XML with a stale declaration", Buffer.from(xml.replace("UTF-8", "ISO-8859-1"))],
  ["XML with a prefix", xml.replace(/<(\/?)(?=\w)/g, "<$1f:").replace("xmlns", "xmlns:f")],
  ["XML with text content", xml.replace('<kind value="instance"/>', "<kind>instance</kind>")],
  ["XML with HTML in a comment", xml.replace("<Cap", "<!-- not <html> -->\n<Cap")],
  [
    "XML with a page for its narrative",
    xml.replace("<status", "<text><div><body><p>a&nbsp;b</p></body></div></text><status"),
  ],
  ["YAML with a marker and a comment", `---\n# Ours\n${yaml}`],
  ["YAML 1.1", `%YAML 1.1\n---\n${yaml.replace("cors: true", "cors: on")}`],
  ["YAML with no-break spaces", yaml.replace(/^[ -]+|(?<=:) /gm, (s) => s.replace(/ /g, "\u00a0"))],
])("%s gives the same model", (_, input) => {
  expect(parseStatement(input)).toEqual(parseStatement(json));
});

test("the model survives JSON", () => {
  const parsed = parseStatement(xml);
  expect(JSON.parse(JSON.stringify(parsed))).toEqual(parsed);
});

test.each([
  ['{\n  "a": 1,\n}', 3, 1, 'JSON allows no comma before "}"'],
  ['// Ours\n{"a": 1}', 1, 1, "JSON allows no comments"],
  ['{\r\n  "a": 1\r\n  "b": 2}', 3, 3, 'expected "," or "}"'],
  ["{'a': 1}", 1, 2, "a name in double quotes"],
  ['{"a": [1, ', 1, 11, "the document ends"],
  ['{"a":\u00a01}', 1, 6, "U+00A0"],
  ["{}\n{}", 2, 1, "expected the end of the document"],
  ['```json\n{"a" 1}\n```', 2, 6, 'expected ":"'],
  ["<Conformance>\n  <rest>\n</Conformance>", 3, 14, "Malformed XML"],
  ["\n<Conformance>\n<id value=1/>", 3, 11, "unquoted attribute"],
  ["a: 1\nb:\n\tc: 2", 3, 1, "Tabs"],
  ["a: 1\nb: 2\na: 3", 3, 1, 'the key "a" is repeated'],
  ["a: 1\n---\nb: 2", 2, 1, "a second document"],
])("%j is malformed at line %i, column %i", (text, line, column, cause) => {
  const error = errorOf(() => parseStatement(text));
  expect(error).toMatchObject({ line, column });
  expect(error.message).toContain(`line ${line}, column ${column}`);
  expect(error.message).toContain(cause);
});

test.each(["", ' [<!ENTITY name "Clinic">]', ' SYSTEM "statement.dtd"'])(
  "<!DOCTYPE CapabilityStatement%s> is refused",
  (rest) => {
    const text = xml.replace("<Cap", `<!DOCTYPE CapabilityStatement${rest}>\n<Cap`);
    expect(errorOf(() => parseStatement(text)).message).toContain("DOCTYPE at line 2");
  },
);

const outcome = { resourceType: "OperationOutcome", issue: [{ diagnostics: "No\u001b\ntenant" }] };

test.each([
  ["is empty", " \n"],
  ['HTML page titled "Sign in"', "<!DOCTYPE html><html><title>Sign in</title></html>"],
  ["an HTML page", "<h1>Bad Gateway</h1>"],
  ["an HTML page", "<HTML><BODY>Denied"],
  ['plain text that begins "Not Found"', "Not Found"],
  ["begins with HTTP headers", `HTTP/1.1 200 OK\r\nServer: x\r\n\r\n${json}`],
  ["gzip-compressed", gzipSync(json)],
  ["a PDF", Buffer.from("%PDF-1.7")],
  ["a ZIP archive", Buffer.from("PK\x03\x04")],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0])],
  ["binary data", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1])],
  ["unknown encoding", windows1252(xml.replace("UTF-8", "no-such"))],
  ['an OperationOutcome that says "No tenant"', outcome],
  ["found a Patient", '<Patient xmlns="http://hl7.org/fhir"/>'],
  ["not in a Bundle", { resourceType: "Bundle" }],
  ["without mode=terminology", { resourceType: "TerminologyCapabilities" }],
  ["found a SMART configuration", { token_endpoint: "/token" }],
  ["an OpenAPI description", "openapi: 3.1.0"],
  ['a message that says "Forbidden"', { message: "Forbidden" }],
  ["found a list", `[${json}]`],
  ["an empty object", "{}"],
  ['first key is "name"', { name: "x" }],
  ["more than 100 levels", `${"[".repeat(101)}${"]".repeat(101)}`],
  ["more than 100 levels", "<Conformance>".repeat(101)],
  ["more than 100 levels", `a: ${"[".repeat(101)}`],
  ["more than 100 levels", "a: &a [*a]"],
  ["Write out its aliases", `a: &a [1]\nb: [${"*a,".repeat(200)}]`],
])("what is no statement is named: %s", (message, input) => {
  expect(errorOf(() => parseStatement(input)).message).toContain(message);
});

test("the depth limit can be set", () => {
  expect(errorOf(() => parseStatement(json, { maxDepth: 3 })).message).toContain("than 3 levels");
});
