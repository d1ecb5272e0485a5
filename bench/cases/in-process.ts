import assert from "node:assert/strict";
import { coverage } from "../../dist/fleet/query/aggregate.js";
import { findServers, rank } from "../../dist/fleet/query/find.js";
import { ORDERS } from "../../dist/fleet/state/order.js";
import type { Services } from "../../dist/graphql/context.js";
import { productOf, tenantId } from "../fleet.ts";
import { type Bench, figure, timeEach } from "../harness.ts";
import { openFleet } from "../open-fleet.ts";
import {
  type Ask,
  createQuestions,
  expected,
  PAGE_SIZE,
  type Page,
  scan,
  textsOf,
} from "../questions.ts";
import { timePostgres } from "./postgres.ts";

type Parts = Pick<Services, "view" | "definitions" | "routing">;
type Timings = Record<keyof ReturnType<typeof queriesOn>, number>;

/** It leaves a tenth of the fleet in the database. */
export async function inProcess(bench: Bench): Promise<void> {
  const { tenants, products, seconds } = bench;
  const questions = createQuestions(500);
  const { services, ledger, close } = await openFleet(bench.database);
  const large = await timeQueries(bench, services, tenants, questions);
  const faster = (name: string, ms: number, target: number): void =>
    bench.report(
      `Which servers, in process, against ${name}`,
      `${figure(large.servers)} ms`,
      `${figure(ms)} ms`,
      `${figure(ms / large.servers)}× faster`,
      `≥ ${target}×`,
      ms >= large.servers * target,
    );
  faster(
    "a loop",
    await timeEach(seconds, questions, (asks) => scan(products, tenants, asks)),
    100,
  );
  if (bench.postgres)
    faster("PostgreSQL", await timePostgres(bench, bench.postgres, questions), 20);

  const tenth = Math.ceil(tenants / 10);
  await ledger.commit((draft) => {
    for (const server of services.view.byId.values())
      if (server.registration.id >= tenantId(tenth)) draft.remove(server);
  });
  const small = await timeQueries(bench, services, tenth, questions);
  for (const name of Object.keys(large) as (keyof Timings)[]) {
    const ratio = large[name] / small[name];
    bench.report(
      `\`${name}\` at ${figure(tenants)}, against ${figure(tenth)}`,
      `${figure(large[name])} ms`,
      `${figure(small[name])} ms`,
      `${figure(ratio)}×`,
      "≤ 2×",
      ratio <= 2,
    );
  }
  await close();
}

function queriesOn(parts: Parts) {
  return {
    servers(supports: string[]): Page {
      const found = findServers(parts, { supports });
      return {
        totalCount: found.count,
        ids: rank(found, ORDERS.ID, { limit: PAGE_SIZE }).map(
          ({ server }) => server.registration.id,
        ),
      };
    },
    select: (capabilities: string[]) =>
      parts.routing.select({
        requirement: { capabilities },
        where: {},
        strategy: "BEST",
        minQuality: "EXACT",
      }),
    match: (capabilities: string[]) =>
      parts.routing.match({ capabilities }, {}, { limit: PAGE_SIZE }),
    coverage(capabilities: string[]): number[] {
      const found = findServers(parts, {});
      return capabilities.map((capability) => coverage(parts.view, found, capability).yes);
    },
  };
}

async function timeQueries(
  { products, seconds }: Bench,
  parts: Parts,
  tenants: number,
  questions: Ask[][],
): Promise<Timings> {
  const queries = queriesOn(parts);
  for (const asks of questions) {
    const texts = textsOf(asks);
    const page = expected(products, tenants, asks);
    const meetsAll = (id: string): boolean =>
      asks.every((ask) => ask.holds(productOf(products, Number(id.slice(1))).resources));
    assert.deepEqual(queries.servers(texts), page);
    assert.deepEqual(
      queries.coverage(texts),
      asks.map((ask) => expected(products, tenants, [ask]).totalCount),
    );
    const chosen = queries.select(texts).match?.server.registration.id;
    assert.ok(chosen === undefined ? page.totalCount === 0 : meetsAll(chosen));
    const exact = queries.match(texts).items.filter(({ node }) => node.quality === "EXACT");
    assert.deepEqual(
      exact.map(({ node }) => meetsAll(node.server.registration.id)),
      page.ids.map(() => true),
    );
  }
  const timings: Record<string, number> = {};
  for (const [name, query] of Object.entries(queries))
    timings[name] = await timeEach(seconds, questions.map(textsOf), query);
  return timings as Timings;
}
