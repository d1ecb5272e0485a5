import { brotliDecompressSync } from "node:zlib";
import { expect, onTestFinished } from "vitest";
import { compare } from "../../../src/analysis/compare/compare.ts";
import { lint } from "../../../src/analysis/lint/lint.ts";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { classifyChange } from "../../../src/fleet/statements/parsing/classify-change.ts";
import { parseDocument } from "../../../src/fleet/statements/parsing/parse-document.ts";
import { createParser } from "../../../src/fleet/statements/parsing/parser.ts";
import { openStored } from "../../../src/fleet/statements/stored.ts";
import { atAddress } from "../../../src/statement/address.ts";
import { parseStatement } from "../../../src/statement/parse.ts";
import { shapeOf } from "../../../src/statement/shape.ts";
import { parseSmartConfiguration, withSmart } from "../../../src/statement/smart.ts";
import { saveDocuments } from "../../../src/store/documents.ts";
import { openStore } from "../../../src/store/store.ts";
import { tenantSmart } from "../../support/tenants.ts";

const plain = (value) => JSON.stringify(value, (_key, each) => sortedKeys(each));
const sortedKeys = (value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(byKey)) : value;
const byKey = ([a], [b]) => (a < b ? -1 : 1);

/** The parts that store and read statements, with what they give held to a full parse. */
export async function openFleet() {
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
