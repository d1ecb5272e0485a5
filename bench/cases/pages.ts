import assert from "node:assert/strict";
import type { Bench } from "../bench.ts";
import type { Tenant } from "../fleet/fleet.ts";
import { fill } from "../fleet/template.ts";
import { type Exchange, type Timing, timeOneAtATime } from "../one-at-a-time.ts";
import { reportAmount } from "../report.ts";
import { type Data, startCapgraph } from "../service.ts";

interface Field {
  readonly selection: string;
  check(server: Data, tenant: Tenant): void;
}

const SIZE = 100;
const CURSORS = `query ($after: String) {
  servers(first: ${SIZE}, after: $after) { pageInfo { endCursor hasNextPage } }
}`;

const FIELDS: Record<string, Field> = {
  "smart { tokenEndpoint }": {
    selection: "smart { tokenEndpoint }",
    check({ smart }, tenant) {
      const tokenEndpoint = fill(tenant.shape.smart.token_endpoint, tenant);
      assert.deepEqual(smart, tenant.fault ? null : { tokenEndpoint });
    },
  },
  findings: {
    selection: "findings { rule severity message }",
    check({ findings }, { fault, key }) {
      const rules = findings.map(({ rule }: Data) => rule);
      assert.ok(fault ? rules.length === 0 : rules.includes("plain-http"));
      for (const [, quoted] of JSON.stringify(findings).matchAll(/127[\d.]+:\d+\/(\w+-\d+)\//g))
        assert.equal(quoted, key, "A finding quotes another tenant's address.");
    },
  },
};

/** Fields that need more than a server's summary. No two rows ask for the same page, if there are enough. */
export async function run({ fleet, seconds, sweptDatabase }: Bench): Promise<void> {
  const service = await startCapgraph(await sweptDatabase());
  const cursors: (string | undefined)[] = [undefined];
  for await (const { pageInfo } of service.pages(CURSORS))
    if (pageInfo.hasNextPage) cursors.push(pageInfo.endCursor);

  function exchange({ selection, check }: Field, page: number): Exchange {
    const tenants = fleet.tenants.slice(page * SIZE, (page + 1) * SIZE);
    return {
      query: `query ($after: String) { servers(first: ${SIZE}, after: $after) { nodes { id ${selection} } } }`,
      variables: { after: cursors[page] },
      check({ servers: { nodes } }) {
        assert.deepEqual(
          nodes.map(({ id }: Data) => id),
          tenants.map(({ id }) => id),
        );
        for (const [at, tenant] of tenants.entries()) check(nodes[at], tenant);
      },
    };
  }

  let turn = 0;
  const supply = Math.max(Math.floor((cursors.length - 1) / 2), 1);
  const timings = Object.entries(FIELDS).flatMap(([name, field]): Timing[] => [
    { name: `\`${name}\` of 100 servers, asked again`, target: 15, next: () => exchange(field, 0) },
    {
      name: `\`${name}\` of 100 servers, never asked before`,
      target: 15,
      supply,
      next: () => exchange(field, ++turn % cursors.length),
    },
  ]);
  await timeOneAtATime(service, seconds, timings);
  reportAmount("Peak memory after those pages", service.peakMb(), "MB", 400);
  await service.stop();
}
