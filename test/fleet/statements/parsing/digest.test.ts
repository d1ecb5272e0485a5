import { expect, test } from "vitest";
import { digestOf } from "../../../../src/fleet/statements/parsing/digest.ts";
import { resource } from "../../../support/statements.ts";
import { asXml, tenantStatement } from "../../../support/tenants.ts";

const BASE = "https://north.example/r4";
const LONG = [resource("Goal", { documentation: "Long. ".repeat(5000) })];
const digest = (text, smart = undefined) =>
  digestOf(Buffer.from(text), smart && Buffer.from(smart));

test.each([
  ["JSON", JSON.stringify],
  ["XML", asXml],
])("in %s, a new date and id leave the digest, and any other letter changes it", (_name, write) => {
  const stamped = (date, id) =>
    write(tenantStatement(BASE, { more: LONG, date, id, meta: { lastUpdated: date } }));
  const text = stamped("2026-01-01", "a");
  expect(digest(stamped("2026-12-24T10:00:00.123+01:00", "0f6e-77"))).toBe(digest(text));

  const stamps = [...text.matchAll(/2026-01-01|(?<=")a(?=")/g)];
  const isStamp = (at) =>
    stamps.some(({ index, 0: { length } }) => index <= at && at < index + length);
  const edits = Array.from({ length: Math.ceil(text.length / 37) }, (_, step) => step * 37)
    .filter((at) => !isStamp(at))
    .map((at) => `${text.slice(0, at)}~${text.slice(at + 1)}`);
  expect(new Set([text, ...edits].map((each) => digest(each))).size).toBe(edits.length + 1);
});

test("what only looks like a stamp counts", () => {
  const inText = (date) =>
    `<Conformance><description><![CDATA[<date value="${date}"/>]]></description></Conformance>`;
  expect(digest(inText("2026"))).not.toBe(digest(inText("2027")));
  const quoted = (date) => JSON.stringify({ description: `"date":"${date}"` });
  expect(digest(quoted("2026"))).not.toBe(digest(quoted("2027")));
});

test("the SMART document counts, and so does having none", () => {
  const digests = [undefined, "{}", '{"token_endpoint":"a"}'].map((smart) => digest("{ }", smart));
  expect(new Set(digests).size).toBe(3);
});
