import assert from "node:assert/strict";
import { coverage } from "../../dist/fleet/query/aggregate.js";
import { findServers, rank } from "../../dist/fleet/query/find.js";
import { ORDERS } from "../../dist/fleet/state/order.js";
import type { Services } from "../../dist/graphql/context.js";
import type { Bench } from "../bench.ts";
import type { Tenant } from "../fleet/fleet.ts";
import { timeEach } from "../harness.ts";
import { openFleet } from "../open-fleet.ts";
import { timePostgres } from "../postgres.ts";
import {
  type Ask,
  createQuestions,
  PAGE_SIZE,
  type Page,
  pageOf,
  supporting,
  textsOf,
} from "../questions.ts";
import { figure, report, reportRatio } from "../report.ts";

type Parts = Pick<Services, "view" | "definitions" | "routing">;
type Timings = Record<keyof ReturnType<typeof queriesOn>, number>;

export async function run(bench: Bench): Promise<void> {
  const { fleet, tenants, seconds, postgres } = bench;
  const questions = createQuestions(fleet.working, 500);
  const { services, ledger, close } = await openFleet(await bench.sweptDatabase());
  const large = await timeQueries(services, fleet.working, questions, seconds);
  const faster = (name: string, ms: number, target: number): void =>
    report(`Which servers, in process, against ${name}`, {
      ours: `${figure(large.servers)} ms`,
      baseline: `${figure(ms)} ms`,
      ratio: `${figure(ms / large.servers)}× faster`,
      target: `≥ ${target}×`,
      met: ms >= large.servers * target,
    });
  const loop = (asks: Ask[]): Page =>
    pageOf(fleet.working.filter(({ shape }) => asks.every((ask) => ask.holds(shape))));
  faster("a loop", await timeEach(seconds, questions, loop), 100);
  if (postgres) faster("PostgreSQL", await timePostgres(bench, postgres, questions), 20);

  const tenth = fleet.tenants.slice(0, Math.ceil(tenants / 10));
  const kept = new Set(tenth.map(({ id }) => id));
  await ledger.commit((draft) => {
    for (const server of services.view.byId.values())
      if (!kept.has(server.registration.id)) draft.remove(server);
  });
  const working = tenth.filter(({ fault }) => !fault);
  const small = await timeQueries(services, working, questions, seconds);
  for (const name of Object.keys(large) as (keyof Timings)[]) {
    const title = `\`${name}\` in process at ${figure(tenants)}, against ${figure(tenth.length)}`;
    reportRatio(title, large[name], small[name], 2);
  }
  await close();
}

function queriesOn(parts: Parts) {
  return {
    servers(supports: string[]): Page {
      const found = findServers(parts, { supports });
      return {
        totalCount: found.count,
        nodes: rank(found, ORDERS.ID, { limit: PAGE_SIZE }).map(({ server: { registration } }) => ({
          id: registration.id,
          name: registration.name,
        })),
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
      return capabilities.map(
        (capability) => coverage(parts.view, found, parts.view.verdicts.parse(capability)).yes,
      );
    },
  };
}

async function timeQueries(
  parts: Parts,
  working: readonly Tenant[],
  questions: Ask[][],
  seconds: number,
): Promise<Timings> {
  const queries = queriesOn(parts);
  for (const asks of questions) {
    const texts = textsOf(asks);
    const found = supporting(working, asks);
    const page = pageOf(found);
    const meetsAll = (id: string): boolean => found.some((tenant) => tenant.id === id);
    assert.deepEqual(queries.servers(texts), page);
    assert.deepEqual(
      queries.coverage(texts),
      asks.map((ask) => supporting(working, [ask]).length),
    );
    const chosen = queries.select(texts).match?.server.registration.id;
    assert.ok(chosen === undefined ? page.totalCount === 0 : meetsAll(chosen));
    const exact = queries.match(texts).items.filter(({ node }) => node.quality === "EXACT");
    assert.deepEqual(
      exact.map(({ node }) => meetsAll(node.server.registration.id)),
      page.nodes.map(() => true),
    );
  }
  const timings: Record<string, number> = {};
  for (const [name, query] of Object.entries(queries))
    timings[name] = await timeEach(seconds / 2, questions.map(textsOf), query);
  return timings as Timings;
}
