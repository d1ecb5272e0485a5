import fc from "fast-check";
import { expect, test } from "vitest";
import { normalizeBaseUrl, UrlError, urlUnder } from "../../src/domain/base-url.ts";

test.each([
  ["  HTTPS://Example.ORG:443/FHIR/R4/ \n", "https://example.org/FHIR/R4"],
  ["http://example.org:80/", "http://example.org"],
  ["https://example.org/r4/metadata/", "https://example.org/r4"],
  ["https://example.org/r4/metadata?key=a%20b+c#top", "https://example.org/r4?key=a%20b+c"],
  ["https://example.org/r4?_summary=true", "https://example.org/r4"],
  ["https://example.org/my-metadata", "https://example.org/my-metadata"],
  ["http://metadata", "http://metadata"],
])("normalises %j", (text, expected) => {
  expect(normalizeBaseUrl(text)).toBe(expected);
});

test.each([
  ["example.org/r4", /must start with https/],
  ["file:///statement.json", /must start with https/],
  ["https://user:secret@example.org", /configure a credential/],
  ["https://example.org:99999?secret", /host or port/],
])("refuses %j without repeating it", (text, message) => {
  expect(() => normalizeBaseUrl(text)).toThrow(UrlError);
  expect(() => normalizeBaseUrl(text)).toThrow(message);
  expect(() => normalizeBaseUrl(text)).not.toThrow(/secret/);
});

test.each([
  ["https://example.org", "metadata", "https://example.org/metadata"],
  ["https://example.org/r4?key=1", "/health?deep", "https://example.org/r4/health?key=1&deep"],
  ["https://example.org?_format=xml", "m?_format=json", "https://example.org/m?_format=json"],
])("under %s puts %s", (base, path, expected) => {
  expect(urlUnder(base, path)).toBe(expected);
});

const piece = fc.constantFrom(..."/\\?#&@:. ", "..", "metadata", "http://a.test", "%2e", "\t");
const tails = fc.array(piece).map((pieces) => pieces.join(""));

test("normalising twice changes nothing, and no path leaves the origin", () => {
  const property = fc.property(tails, tails, (tail, path) => {
    const base = normalizeBaseUrl(`https://example.org/${tail}`);
    expect(normalizeBaseUrl(base)).toBe(base);
    expect(new URL(urlUnder(base, path)).origin).toBe("https://example.org");
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
