import { expect, test } from "vitest";
import { RESOURCE_TYPES } from "../../../src/capability/resource-types.ts";
import { compatibility, parseStatement } from "../../../src/index.ts";
import { startCapgraph } from "../../support/capgraph.ts";
import { asText, folderOf, requirement } from "../../support/definitions.ts";
import { sendJson, startFhir, startMock } from "../../support/mock-server.ts";
import { seededRandom } from "../../support/random.ts";
import { LOOPBACK, refresh, register } from "../../support/registry.ts";
import { SOAK } from "../../support/soak.ts";
import { resource, statement } from "../../support/statements.ts";
import * as scan from "./brute-force.ts";

const COUNTS = "{ yes no unknown unread }";
const ALL = `query ($needs: Needs!, $where: ServerFilter, $allowUnknown: Boolean) {
  compatibility(needs: $needs, where: $where, allowUnknown: $allowUnknown) {
    byServer ${COUNTS} byOrganization ${COUNTS}
    needs { capability yes no unknown }
    blockers(first: 100) { capability needs blocks unlocks gains }
    yes: servers(verdict: YES) { nodes { id } }
    no: servers(verdict: NO) { nodes { id } }
    unknown: servers(verdict: UNKNOWN) { nodes { id } }
    unread: unreadServers { nodes { id } }
    shapes { nodes { serverCount verdict met total missing { capability } } }
  } }`;

const keyOf = (verdict) => verdict?.toLowerCase() ?? "unread";
function tally(verdicts) {
  const counts = { yes: 0, no: 0, unknown: 0, unread: 0 };
  for (const verdict of verdicts) counts[keyOf(verdict)]++;
  return counts;
}

test.each(SOAK ? [1, 2, 3, 4, 5] : [1])(
  "counts, shapes and blockers are those of a brute-force scan, with seed %i",
  async (seed) => {
    const random = seededRandom(seed * 7919);
    const fleet = scan.randomFleet(random, 40);
    const mock = await startMock(({ url }, response) => {
      const { raw } = fleet.find(({ id }) => url === `/${id}/metadata`) ?? {};
      sendJson(response, raw ?? {}, raw ? 200 : 404);
    });
    const api = await startCapgraph({
      ...LOOPBACK,
      servers: fleet.map(({ id, tags, organizations }) => ({
        id,
        tags,
        baseUrl: `${mock.url}/${id}`,
        organizations: organizations.map((name) => ({ name })),
      })),
    });
    const unread = fleet.filter(({ raw }) => !raw).length;
    await expect
      .poll(() => api.query("{ aggregate { unreadCount } }"))
      .toEqual({ aggregate: { unreadCount: unread } });

    const kinds = new Set();
    for (let round = 0; round < 40; round++) {
      const given = scan.randomNeeds(random);
      const needs = [...new Map(given.map((need) => [scan.textOf(need), need])).values()];
      const [allowUnknown, isNarrowed] = [random() < 0.3, random() < 0.3];
      const servers = fleet.filter(({ tags }) => !isNarrowed || tags.length > 0);
      const capabilities = given.map(scan.textOf);
      const { compatibility: found } = await api.query(ALL, {
        needs: { capabilities },
        where: isNarrowed ? { tags: ["east"] } : null,
        allowUnknown,
      });

      const isMet = (verdict) => verdict === "YES" || (allowUnknown && verdict === "UNKNOWN");
      expectCounts(found, servers, needs, isMet);
      expectBlockers(
        found.blockers,
        servers.flatMap(({ raw }) => raw ?? []),
        needs,
        isMet,
      );
      for (const { capability, gains } of found.blockers)
        kinds.add(/^GET|\?|\./.exec(capability)[0]).add(gains > 0 ? "gain" : "no gain");

      const inLibrary = servers.map((each) => ({
        ...each,
        statement: each.raw && parseStatement(each.raw),
      }));
      const { byServer, byOrganization, blockers } = found;
      expect(
        compatibility(inLibrary, capabilities, { allowUnknown, maxBlockers: 100 }),
      ).toMatchObject({
        byServer,
        byOrganization,
        needs: found.needs,
        blockers,
      });
    }
    expect(kinds).toEqual(new Set(["GET", "?", ".", "gain", "no gain"]));
  },
);

function expectCounts(found, servers, needs, isMet) {
  function verdictOf({ raw }) {
    const verdict = raw && scan.worst(needs.map((need) => scan.verdictOn(raw, need)));
    return isMet(verdict) ? "YES" : verdict;
  }
  expect(found.byServer).toEqual(tally(servers.map(verdictOf)));
  for (const key of ["yes", "no", "unknown", "unread"]) {
    const listed = servers.filter((server) => keyOf(verdictOf(server)) === key);
    expect(found[key].nodes).toEqual(listed.map(({ id }) => ({ id })));
  }

  const best = [...new Set(servers.flatMap(({ organizations }) => organizations))].map((name) => {
    const all = servers.filter(({ organizations }) => organizations.includes(name)).map(verdictOf);
    return ["YES", "UNKNOWN", "NO"].find((verdict) => all.includes(verdict));
  });
  expect(found.byOrganization).toEqual(tally(best));

  const raws = servers.flatMap(({ raw }) => raw ?? []);
  expect(found.needs).toEqual(
    needs.map((need) => {
      const { yes, no, unknown } = tally(raws.map((raw) => scan.verdictOn(raw, need)));
      return { capability: scan.textOf(need), yes, no, unknown };
    }),
  );

  const shapes = [...new Set(raws)].map((raw) => {
    const missing = needs.filter((need) => !isMet(scan.verdictOn(raw, need)));
    return {
      serverCount: raws.filter((each) => each === raw).length,
      verdict: verdictOf({ raw }),
      met: needs.length - missing.length,
      total: needs.length,
      missing: missing.map((need) => ({ capability: scan.textOf(need) })),
    };
  });
  shapes.sort((a, b) => b.met - a.met || b.serverCount - a.serverCount);
  const placeOf = ({ met, serverCount }) => [met, serverCount];
  expect(found.shapes.nodes.map(placeOf)).toEqual(shapes.map(placeOf));
  expect(found.shapes.nodes.map(asText).sort()).toEqual(shapes.map(asText).sort());
}

function expectBlockers(blockers, raws, needs, isMet) {
  const working = (gone) => raws.filter((raw) => scan.worksWithout(raw, needs, gone, isMet)).length;
  const pieces = needs.flatMap(scan.piecesOf);
  const choices = [...pieces.map(({ text }) => text), ...needs.map(scan.textOf)];
  const gone = [];
  for (const blocker of blockers) {
    const { capability } = blocker;
    const before = working(gone);
    const most = Math.max(...choices.map((choice) => working([...gone, choice])));
    gone.push(capability);
    const piece = pieces.find(({ text }) => text === capability);
    const whole = needs.find((need) => scan.textOf(need) === capability);
    const verdictOn = (raw) =>
      piece ? scan.verdictOnPiece(raw, piece) : scan.verdictOn(raw, whole);
    const asks = (need) =>
      need === whole || scan.piecesOf(need).some(({ text }) => text === capability);

    expect(working(gone)).toBe(most);
    expect(blocker).toEqual({
      capability,
      needs: needs.filter(asks).map(scan.textOf),
      blocks: raws.filter((raw) => !isMet(verdictOn(raw))).length,
      unlocks: most - working([]),
      gains: most - before,
    });
  }
  // The list ends just where every server works, and has nothing that could be left out.
  expect(working(gone)).toBe(raws.length);
  for (const spared of gone)
    expect(working(gone.filter((each) => each !== spared))).toBeLessThan(raws.length);
}

const patients = (...params) => statement([resource("Patient", { params })]);

test("a claim parts the servers of one shape, and the shapes can be paged", async () => {
  const mock = await startFhir(patients("name"));
  const declared = ["Patient?_sort"];
  const servers = [
    { id: "a" },
    { id: "b", declared },
    { id: "c" },
    { id: "d", declared: ["Goal"] },
  ];
  const api = await startCapgraph({
    ...LOOPBACK,
    servers: servers.map((each) => ({ ...each, baseUrl: `${mock.url}/${each.id}` })),
  });
  const page = async (after) =>
    (
      await api.query(
        `query ($after: String) { compatibility(needs: { capabilities: ["GET Patient?name=x&_sort=name"] }) {
          shapes(first: 1, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { serverCount verdict } } } }`,
        { after },
      )
    ).compatibility.shapes;

  const first = await page();
  expect(first).toMatchObject({ totalCount: 2, nodes: [{ serverCount: 1, verdict: "YES" }] });
  expect(await page(first.pageInfo.endCursor)).toMatchObject({
    nodes: [{ serverCount: 3, verdict: "UNKNOWN" }],
    pageInfo: { hasNextPage: false },
  });
});

test("the same question follows the fleet, and the definitions, as they change", async () => {
  const mock = await startFhir(patients("name"));
  const guide = (more) => requirement("1", { ...patients("name"), kind: "requirements", ...more });
  const part = {
    ...patients("gender"),
    id: "part",
    url: "https://guide.example/part",
    name: "Part",
  };
  const api = await startCapgraph({
    ...LOOPBACK,
    definitions: [folderOf({ "guide.json": guide({ imports: [part.url] }) })],
  });
  const ask = async () =>
    (
      await api.query(`{ compatibility(needs: { requirement: { requirement: "CoreServer" } }) {
        byServer ${COUNTS} unresolvedImports blockers { capability unlocks } } }`)
    ).compatibility;
  expect(await ask()).toMatchObject({ byServer: tally([]), blockers: [] });

  await register(api, { id: "a", baseUrl: mock.url });
  expect(await ask()).toEqual({
    byServer: tally(["UNKNOWN"]),
    unresolvedImports: [part.url],
    blockers: [],
  });

  await api.query("mutation ($d: String!) { loadDefinitions(document: $d) { loaded } }", {
    d: asText({ ...part, kind: "requirements" }),
  });
  expect(await ask()).toEqual({
    byServer: tally(["NO"]),
    unresolvedImports: [],
    blockers: [{ capability: "Patient?gender", unlocks: 1 }],
  });

  mock.statement = patients("name", "gender");
  await refresh(api, "a");
  expect(await ask()).toMatchObject({ byServer: tally(["YES"]), blockers: [] });
});

test("needs that cannot be used are refused, with the cause", async () => {
  const api = await startCapgraph({ limits: { expressions: 3 } });
  const names = Array.from({ length: 30 }, (_, at) => `p${at}`).join("&");
  const wide = RESOURCE_TYPES.slice(100, 110).map(
    (type) => `GET ?_type=${type},${RESOURCE_TYPES.slice(0, 99)}&${names}`,
  );
  for (const [needs, code, message] of [
    [{ document: wide.join("\n") }, "LIMIT_EXCEEDED", "more than 20000 things"],
    [{ capabilities: [] }, "BAD_USER_INPUT", "at least one capability"],
    [{ capabilities: ["Patient", "Patient.reed"] }, "BAD_USER_INPUT", "Expression 2 of 2"],
    [{ capabilities: ["A", "B", "C", "D"] }, "LIMIT_EXCEEDED", "more than 3 capability"],
    [{ document: "{}" }, "BAD_USER_INPUT", "Postman"],
    [{ app: "chart" }, "NOT_FOUND", 'No app is called "chart"'],
    [{ requirement: { requirement: "core" } }, "NOT_FOUND", "No requirement statement"],
    [{ app: "chart", document: "Patient" }, "BAD_USER_INPUT", "one"],
  ]) {
    const { errors } = await api.request(ALL, { needs });
    expect(errors).toMatchObject([
      { extensions: { code }, message: expect.stringContaining(message) },
    ]);
  }
  const { errors } = await api.request(ALL, { needs: { app: "chart" } });
  expect(errors[0].path).toEqual(["compatibility"]);
});
