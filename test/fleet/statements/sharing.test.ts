import { brotliDecompressSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { compare } from "../../../src/analysis/compare/compare.ts";
import { lint } from "../../../src/analysis/lint/lint.ts";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { capabilitiesOf } from "../../../src/capability/list.ts";
import { classifyChange } from "../../../src/fleet/statements/parsing/classify-change.ts";
import { digestOf } from "../../../src/fleet/statements/parsing/digest.ts";
import { parseDocument } from "../../../src/fleet/statements/parsing/parse-document.ts";
import { createParser } from "../../../src/fleet/statements/parsing/parser.ts";
import { openStored } from "../../../src/fleet/statements/stored.ts";
import { atAddress } from "../../../src/statement/address.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { shapeOf } from "../../../src/statement/shape.ts";
import { parseSmartConfiguration, withSmart } from "../../../src/statement/smart.ts";
import { saveDocuments } from "../../../src/store/documents.ts";
import { openStore } from "../../../src/store/store.ts";
import { corpus, corpusBytes, expectedCounts } from "../../support/corpus.ts";
import { resource } from "../../support/statements.ts";
import { asXml, tenantSmart, tenantStatement } from "../../support/tenants.ts";
import { BASE, edit, edited } from "./edits.ts";

const RUNS = Number(process.env.SHARING_RUNS ?? 60);
/** One is the beginning of another, two share a host, and they sort to either side of other URLs. */
const TENANTS = [
  "https://north.example/r4",
  "https://north.example/r42",
  "https://a.example",
  `https://zz.example:8443/${"long/".repeat(30)}r4`,
];
const WRITERS = {
  JSON: (tree) => JSON.stringify(tree),
  "indented JSON": (tree) => `\uFEFF${JSON.stringify(tree, null, 1)}`,
  XML: asXml,
};
const plain = (value) => JSON.stringify(value, (_key, each) => sortedKeys(each));
const sortedKeys = (value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;

async function openFleet() {
  const store = await openStore(":memory:");
  onTestFinished(store.close);
  const parser = createParser(BUILT_IN.guides);
  const calls = { compare: 0, classifyChange: 0, readList: 0, read: 0 };
  const counting = { ...parser };
  for (const name in calls) {
    counting[name] = (...args) => {
      calls[name]++;
      return parser[name](...args);
    };
  }
  const { documents, statements, comparisons } = openStored(store, counting, 2 ** 26);
  let serverKey = 0;

  /** Reads a document as the service does, and holds all that it then gives to a full parse. */
  async function read(body, baseUrl, key = ++serverKey) {
    const smart = parseSmartConfiguration(tenantSmart(baseUrl), baseUrl);
    const original = { body, smart, baseUrl };
    let full;
    try {
      full = withSmart(parseStatement(body), smart);
    } catch (error) {
      expect(() => parseDocument({ ...original, limits: {} })).toThrow(error.message);
      return undefined;
    }
    const { summary, packed, shape: compressed } = parseDocument({ ...original, limits: {} });
    const ref = { serverKey: key, id: summary.documentId };
    await store.write((db) => saveDocuments(db, [{ ...ref, ...packed, baseUrl }]));
    const shape = atAddress(JSON.parse(brotliDecompressSync(compressed)), summary.address);
    const handle = statements.of({ key, state: { summary }, group: { shape } });

    expect(plain(shapeOf(shape))).toBe(plain(shapeOf(full, baseUrl)));
    const { software, vendor, release, fhirVersion } = full;
    expect(summary).toMatchObject({ software, vendor, release, fhirVersion });
    expect((await handle.original()).body.equals(body)).toBe(true);
    expect(plain((await handle.load()).statement)).toBe(plain(full));
    const own = ({ server, forgiven: _, ...rest }) => plain([rest, { ...server, resources: 0 }]);
    expect(own(await handle.head())).toBe(own(full));
    expect(await handle.findings({})).toEqual(lint(full));
    return { ...original, full, summary, packed, ref, handle, shape };
  }

  async function expectSameChange(before, after) {
    const bases = { leftBaseUrl: before.baseUrl, rightBaseUrl: after.baseUrl };
    expect(plain(await comparisons.compare(before.handle, after.handle))).toBe(
      plain(compare(before.full, after.full, bases)),
    );
    const kind = classifyChange(before, after, BUILT_IN);
    const current = await documents.openNew({ ...after.packed, baseUrl: after.baseUrl });
    expect(await comparisons.classify(before.ref, current)).toBe(kind);
    return kind;
  }
  return { read, expectSameChange, calls };
}

describe.each(Object.entries(WRITERS))("in %s", (_name, write) => {
  test(
    "the short way gives each tenant what a full parse does, whatever is edited",
    async () => {
      const { read, expectSameChange } = await openFleet();
      const edits = fc.array(edit, { maxLength: 2 });
      const property = fc.asyncProperty(
        fc.boolean(),
        edits,
        fc.array(edit, { minLength: 1, maxLength: 2 }),
        fc.shuffledSubarray(TENANTS, { minLength: 2, maxLength: 2 }),
        async (own, earlier, later, tenants) => {
          const tree = tenantStatement(BASE, { own });
          const latest = [];
          for (const base of tenants) {
            const before = await read(edited(tree, earlier, write, base), base);
            const body = edited(tree, [...earlier, ...later], write, base);
            const after = await read(body, base, before?.ref.serverKey);
            if (before && digestOf(before.body, undefined) === digestOf(body, undefined))
              expect(after && classifyChange(before, after, BUILT_IN)).toBe("SAME");
            if (!before || !after) continue;
            latest.push(after);
            const kind = await expectSameChange(before, after);
            // A later read has the hash by which a restamped copy is passed over.
            const again = (source, previous) => parseDocument({ ...source, previous, limits: {} });
            const { summary } = again(before, { ...before.summary, documentId: "another" });
            if (!again(after, summary)) expect(kind).toBe("SAME");
          }
          if (latest.length === 2) await expectSameChange(...latest);
        },
      );
      await fc.assert(property, { seed: 13, numRuns: RUNS });
    },
    60_000 * Math.ceil(RUNS / 60),
  );

  test.each([false, true])(
    "a wave is read once and compared once, with own definitions: %s",
    async (own) => {
      const { read, expectSameChange, calls } = await openFleet();
      const withoutProfiles = (tree) =>
        JSON.parse(JSON.stringify(tree), (key, value) =>
          key === "supportedProfile" ? undefined : value,
        );
      const shapes = new Set();
      for (const base of TENANTS) {
        const version = (more) =>
          Buffer.from(write(withoutProfiles(tenantStatement(base, { own, more }))));
        const before = await read(version([resource("Goal")]), base);
        const after = await read(version([]), base, before.ref.serverKey);
        expect(await expectSameChange(before, after)).toBe("BREAKING");
        shapes.add(before.summary.shapeId).add(after.summary.shapeId);
        expect(after.packed.own.length).toBeLessThan(300);
      }
      expect(shapes.size).toBe(2);
      // Each of the two lists is read once for its model, and once for its outline.
      expect(calls).toEqual({ compare: 1, classifyChange: 0, readList: 4, read: 0 });
    },
  );

  test("tenants whose profiles are at their own addresses are one shape, and each has its own", async () => {
    const { read } = await openFleet();
    const ids = new Set();
    for (const base of TENANTS) {
      const { summary, shape } = await read(
        Buffer.from(write(tenantStatement(base, { own: true }))),
        base,
      );
      ids.add(summary.shapeId);
      const listed = capabilitiesOf(shape).map(({ capability }) => capability);
      expect(listed.filter((each) => each.endsWith("/Group"))).toEqual([
        `profile:${base}/StructureDefinition/Group`,
      ]);
    }
    expect(ids.size).toBe(1);
  });
});

test("a long tail is stored once, with each tenant's address in it", async () => {
  const { read } = await openFleet();
  const tails = new Set();
  for (const base of TENANTS) {
    const tree = tenantStatement(base);
    tree.rest[0].compartment = Array.from(
      { length: 300 },
      (_, at) => `${base}/CompartmentDefinition/${at}`,
    );
    const { packed } = await read(Buffer.from(JSON.stringify(tree)), base);
    tails.add(packed.blocks[2].id);
  }
  expect(tails.size).toBe(1);
});

test.each([
  ["UTF-16", (text) => Buffer.from(text, "utf16le")],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("a statement in %s keeps its bytes", async (_name, encode) => {
  const { read } = await openFleet();
  for (const base of TENANTS)
    expect(
      await read(encode(JSON.stringify(tenantStatement(base, { own: true }))), base),
    ).toBeDefined();
});

test.skipIf(!corpus)(
  "every statement of the corpus is given as a full parse gives it",
  async () => {
    const { read, calls } = await openFleet();
    const files = expectedCounts().map(({ file }) => file);
    for (const file of files) expect(await read(corpusBytes(file), TENANTS[0])).toBeDefined();
    // Most take the short way.
    expect(calls.read).toBeLessThan(files.length / 2);
  },
  120_000,
);
