import assert from "node:assert/strict";
import { seededRandom } from "../../test/support/random.ts";
import type { Bench } from "../bench.ts";
import type { Fleet, Tenant } from "../fleet/fleet.ts";
import { type Exchange, timeOneAtATime } from "../one-at-a-time.ts";
import { drawAsks, oneOf, PAGE_SIZE, pageOf, supporting, textsOf } from "../questions.ts";
import { reportAmount } from "../report.ts";
import { type Service, startCapgraph } from "../service.ts";

const SERVERS = `query ($where: ServerFilter, $orderBy: ServerOrder) {
  servers(where: $where, orderBy: $orderBy, first: ${PAGE_SIZE}) { totalCount nodes { id name } }
}`;
const SELECT = `query ($capabilities: [String!]) {
  select(requirement: { capabilities: $capabilities }, strategy: LEAST_LATENCY) { match { server { id } } }
}`;
const TALLIES = `query ($where: ServerFilter) {
  aggregate(where: $where) { vendors { value count } health { value count } software { value count } }
}`;
const ORGANIZATIONS = `query ($search: String) {
  organizations(search: $search, first: ${PAGE_SIZE}) { totalCount nodes { name identifier } }
}`;
const LATENCIES = `query ($after: String) {
  servers(first: 1000, after: $after) {
    nodes { id health { lastCheck { latencyMs } } }
    pageInfo { endCursor hasNextPage }
  }
}`;

/** Each request has arguments drawn anew. */
export async function run({ fleet, seconds, sweptDatabase }: Bench): Promise<void> {
  const service = await startCapgraph(await sweptDatabase());
  const random = seededRandom(4);
  const which = capabilityExchanges(fleet, await latenciesOf(service), random);
  const search = searchExchanges(fleet, random);
  await timeOneAtATime(service, seconds, [
    { name: "Which servers support two capabilities", target: 1.5, next: which.servers },
    { name: "The same with `health`", target: 3, next: which.withHealth },
    { name: "The same with `vendor`", target: 3, next: which.withVendor },
    { name: "`select` by latency", target: 3, next: which.quickest },
    { name: "`aggregate` tallies", target: 3, next: which.tallies },
    { name: "`search`, ordered by name", target: 3, next: search.servers },
    { name: "`organizations(search)`", target: 3, next: search.organizations },
  ]);
  reportAmount("Peak memory after those queries", service.peakMb(), "MB", 400);
  await service.stop();
}

function capabilityExchanges(
  { working }: Fleet,
  latencies: ReadonlyMap<string, number>,
  random: () => number,
) {
  function draw(): { supports: string[]; found(): Tenant[] } {
    const asks = drawAsks(working, 2, random);
    return { supports: textsOf(asks), found: () => supporting(working, asks) };
  }
  function servers(where: object = {}, passes = (_: Tenant) => true): Exchange {
    const { supports, found } = draw();
    return {
      query: SERVERS,
      variables: { where: { supports, ...where } },
      check: (data) => assert.deepEqual(data.servers, pageOf(found().filter(passes))),
    };
  }
  const recognised = working.filter(({ shape }) => shape.vendorName);
  return {
    servers: () => servers(),
    withHealth: () => servers({ health: oneOf([["UP"], ["UP", "DEGRADED"]], random) }),
    withVendor() {
      const vendor = oneOf(recognised, random)?.shape.vendorName;
      return servers({ vendor }, ({ shape }) => !vendor || shape.vendorName === vendor);
    },
    quickest(): Exchange {
      const { supports, found } = draw();
      const latencyOf = ({ id }: { id: string }): number => latencies.get(id) ?? Infinity;
      return {
        query: SELECT,
        variables: { capabilities: supports },
        check({ select: { match } }) {
          const able = found();
          const least = able.reduce((ms, each) => Math.min(ms, latencyOf(each)), Infinity);
          assert.ok(able.some(({ id }) => id === match.server.id));
          assert.equal(latencyOf(match.server), least);
        },
      };
    },
    tallies(): Exchange {
      const { supports, found } = draw();
      return {
        query: TALLIES,
        variables: { where: { supports } },
        check({ aggregate }) {
          const shapes = found().map(({ shape }) => shape);
          assertTally(
            aggregate.health,
            shapes.map(() => "UP"),
          );
          assertTally(
            aggregate.vendors,
            shapes.map(({ vendorName }) => vendorName),
          );
          assertTally(
            aggregate.software,
            shapes.map(({ statement }) => statement.software?.name),
          );
        },
      };
    },
  };
}

function assertTally(tallies: { value: string; count: number }[], values: (string | undefined)[]) {
  const counts = new Map<string, number>();
  for (const value of values) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  assert.deepEqual(new Map(tallies.map(({ value, count }) => [value, count])), counts);
}

/** A person types three or more letters of a word in a name: a rare word, or one as common as "clinic". */
function searchExchanges({ tenants }: Fleet, random: () => number) {
  const servers = searchable(
    tenants,
    ({ name, id }) => [name, id],
    ({ id, name, baseUrl, organizations }) => [
      id,
      name,
      baseUrl,
      ...organizations.map((each) => each.name),
    ],
  );
  const organizations = searchable(
    tenants.flatMap((tenant) => tenant.organizations),
    ({ name, identifier }) => [name, identifier],
    ({ name, identifier }) => [name, identifier],
  );
  function drawText(): string {
    const word = oneOf(oneOf(tenants, random).name.split(" "), random);
    return word.slice(0, 3 + Math.floor(random() * word.length));
  }
  return {
    servers(): Exchange {
      const search = drawText();
      return {
        query: SERVERS,
        variables: { where: { search }, orderBy: "NAME" },
        check: (data) => assert.deepEqual(data.servers, pageOf(servers(search))),
      };
    },
    organizations(): Exchange {
      const search = drawText();
      return {
        query: ORGANIZATIONS,
        variables: { search },
        check(data) {
          const found = organizations(search);
          const page = { totalCount: found.length, nodes: found.slice(0, PAGE_SIZE) };
          assert.deepEqual(data.organizations, page);
        },
      };
    },
  };
}

function searchable<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string[],
  textsOfItem: (item: Item) => string[],
): (search: string) => Item[] {
  const plain = (texts: string[]): string => texts.join("\n").toLowerCase();
  const sorted = items
    .map((item) => ({ item, key: plain(keyOf(item)), text: plain(textsOfItem(item)) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return (search) => {
    const part = search.toLowerCase();
    return sorted.filter(({ text }) => text.includes(part)).map(({ item }) => item);
  };
}

/** After one check, a server's latency is that check's. */
async function latenciesOf(service: Service): Promise<Map<string, number>> {
  const latencies = new Map<string, number>();
  for await (const { nodes } of service.pages(LATENCIES))
    for (const { id, health } of nodes) latencies.set(id, health.lastCheck.latencyMs);
  return latencies;
}
