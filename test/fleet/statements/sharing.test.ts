import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BUILT_IN } from "../../../src/capability/knowledge.ts";
import { capabilitiesOf } from "../../../src/capability/list.ts";
import { classifyChange } from "../../../src/fleet/statements/parsing/classify-change.ts";
import { digestOf } from "../../../src/fleet/statements/parsing/digest.ts";
import { parseDocument } from "../../../src/fleet/statements/parsing/parse-document.ts";
import { corpus, corpusBytes, expectedCounts } from "../../support/corpus.ts";
import { SOAK } from "../../support/soak.ts";
import { resource } from "../../support/statements.ts";
import { asXml, tenantStatement } from "../../support/tenants.ts";
import { BASE, edit, edited } from "./edits.ts";
import { openFleet } from "./sharing.ts";

const RUNS = SOAK ? 120 : 5;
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

describe.each(Object.entries(WRITERS))("in %s", (_name, write) => {
  test("the short way gives each tenant what a full parse does, whatever is edited", async () => {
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
  }, 180_000);

  test.each([false, true])(
    "a wave is read once and compared once, with own definitions: %s",
    async (own) => {
      const { read, expectSameChange, calls } = await openFleet();
      const withDefinitionsAlone = (tree) =>
        JSON.parse(JSON.stringify(tree), (key, value) =>
          ["supportedProfile", "documentation"].includes(key) ? undefined : value,
        );
      const shapes = new Set();
      const latest = [];
      for (const base of TENANTS) {
        const version = (more) =>
          Buffer.from(write(withDefinitionsAlone(tenantStatement(base, { own, more }))));
        const before = await read(version([resource("Goal")]), base);
        const after = await read(version([]), base, before.ref.serverKey);
        expect(await expectSameChange(before, after)).toBe("BREAKING");
        latest.push(after);
        shapes.add(before.summary.shapeId).add(after.summary.shapeId);
        expect(after.packed.own.length).toBeLessThan(300);
      }
      expect(shapes.size).toBe(2);
      // Each of the two lists is read once for its model, and once for its outline.
      expect(calls).toEqual({ compare: 1, classifyChange: 0, readList: 4, read: 0 });
      for (const other of latest.slice(1)) await expectSameChange(latest[0], other);
      expect(calls.compare).toBe(2);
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

const withOperations = (...definitions) =>
  resource("Goal", { operation: definitions.map((definition) => ({ name: "go", definition })) });
const NORTH_HOST = "https://north.example/OperationDefinition/go";

// Each is a way in which what one tenant was given would be wrong for the next.
test.each([
  [
    "a definition at the host of some of them",
    [withOperations(NORTH_HOST)],
    [withOperations(NORTH_HOST.replace("/go", "/x/go"))],
  ],
  ["a definition that is the address itself", [withOperations(BASE)], []],
  ["a definition that moves", [withOperations(`${BASE}/a`)], [withOperations(`${BASE}/b`)]],
  ["an address that is also escaped", [withOperations(`${BASE}/a`, "https://ESCAPED/a")], []],
  ["a fault that quotes the address", [resource("Goal", { readHistory: `${BASE}/a` })], []],
  [
    "a profile that is chosen by its order",
    [resource("Goal", { profile: [`${BASE}/a`, "https://m.example/a"] })],
    [],
  ],
  ["the stand-in itself", [resource("Goal", { profile: "https://(own-address)/a" })], []],
  [
    "a profile at the address of one of them",
    [resource("Goal", { profile: `${TENANTS[0]}/a` })],
    [],
  ],
])("tenants with %s are each read as in full", async (_name, before, after) => {
  const { read, expectSameChange } = await openFleet();
  for (const own of [false, true]) {
    const latest = [];
    for (const base of TENANTS) {
      const version = (more) =>
        edited(tenantStatement(BASE, { own, more }), [], JSON.stringify, base);
      const first = await read(version(before), base);
      await expectSameChange(first, await read(version(after), base, first.ref.serverKey));
      latest.push(first);
    }
    for (const [at, left] of latest.entries())
      await expectSameChange(left, latest[(at + 1) % latest.length]);
  }
});

test.each([
  ["on its client side", (tree) => Object.assign(tree.rest[0], { mode: "client" })],
  [
    "beside a second server entry",
    (tree) => tree.rest.push({ mode: "server", resource: [resource("Goal")] }),
  ],
  [
    "in a contained statement too",
    (tree) =>
      Object.assign(tree, {
        implementation: {
          ...tree.implementation,
          extension: [{ resource: tree.rest[0].resource.slice(1) }],
        },
      }),
  ],
  [
    "of a Conformance with no version",
    (tree) => {
      Object.assign(tree, { resourceType: "Conformance", fhirVersion: undefined });
      tree.rest[0].resource[0].operation.push({ code: "read" });
    },
  ],
])("a list %s is read as in full", async (_name, change) => {
  const { read } = await openFleet();
  for (const base of TENANTS) {
    const tree = tenantStatement(base);
    change(tree);
    expect(await read(Buffer.from(JSON.stringify(tree)), base)).toBeDefined();
  }
});

test("a limit in the server's own documentation is compared for each tenant", async () => {
  const { read, expectSameChange } = await openFleet();
  const kinds = [];
  for (const documentation of ["Welcome.", "patient is required."]) {
    const version = (rest) => {
      const tree = tenantStatement(TENANTS[0]);
      Object.assign(tree.rest[0], { searchParam: [{ name: "patient", type: "reference" }] }, rest);
      return Buffer.from(JSON.stringify(tree));
    };
    const before = await read(version({}), TENANTS[0]);
    const after = await read(version({ documentation }), TENANTS[0], before.ref.serverKey);
    kinds.push(await expectSameChange(before, after));
  }
  expect(kinds).toEqual(["SAME", "CHANGED"]);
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
