/** Has a service, or the bare loop, go through some tenants once. */
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Tenant } from "./fleet/fleet.ts";
import { runProcess } from "./harness.ts";
import type { MockFleet } from "./mock.ts";
import type { BareSweep } from "./processes/bare-sweep.ts";
import { createQuestions, pageOf, supporting, textsOf, WHICH_SERVERS } from "./questions.ts";
import type { Service } from "./service.ts";

/** At most about 50 MB, which is well within the limit of an import. */
const MOST_ROWS = 100_000;

async function importTenants(service: Service, tenants: readonly Tenant[]): Promise<void> {
  const entries = tenants.map(({ id, name, baseUrl, organizations, tags }) => ({
    endpoint_id: id,
    name,
    base_url: baseUrl,
    organizations,
    tags,
    from_directory: true,
  }));
  for (let from = 0; from < entries.length; from += MOST_ROWS) {
    const rows = entries.slice(from, from + MOST_ROWS);
    const { importServers } = await service.query(
      "mutation ($document: String!) { importServers(document: $document) { created } }",
      { document: JSON.stringify({ multi_endpoint_registration: rows }) },
    );
    assert.equal(importServers.created, rows.length);
  }
}

/** Waits until each has been checked since the mock's last reset, and gives the number of checks. */
export async function untilChecked(
  service: Service,
  fleet: MockFleet,
  tenants: readonly Tenant[],
): Promise<number> {
  let cause: string | undefined;
  void service.ended.then((why) => (cause = why));
  // The mock is asked first, so that the waiting costs the service nothing.
  const reachable = tenants.filter(({ fault }) => fault !== "refused").length;
  for (;;) {
    assert.ok(!cause, `capgraph was sweeping when it ${cause}.`);
    const checks =
      (await fleet.asked()) < reachable ? 0 : await service.metric("capgraph_checks_total");
    if (checks >= tenants.length) return checks;
    await sleep(100);
  }
}

/** Imports tenants as a directory, and waits until all have been read. */
export async function sweep(
  service: Service,
  fleet: MockFleet,
  tenants: readonly Tenant[],
): Promise<void> {
  await fleet.reset();
  await importTenants(service, tenants);
  await untilChecked(service, fleet, tenants);
}

export async function assertSwept(service: Service, tenants: readonly Tenant[]): Promise<void> {
  const working = tenants.filter(({ fault }) => !fault);
  const unreadCount = tenants.length - working.length;
  const count = () => service.query("{ aggregate { serverCount unreadCount } }");
  let { aggregate } = await count();
  // Second checks of broken tenants count as checks, so the last first reads may still be on their way.
  for (let waits = 0; aggregate.unreadCount > unreadCount && waits < 100; waits++) {
    await sleep(100);
    ({ aggregate } = await count());
  }
  assert.deepEqual(aggregate, { serverCount: tenants.length, unreadCount });
  for (const asks of createQuestions(working, 50)) {
    const { servers } = await service.query(WHICH_SERVERS, { supports: textsOf(asks) });
    assert.deepEqual(servers, pageOf(supporting(working, asks)));
  }
}

/** Its CPU time for each tenant, in milliseconds. */
export async function bareSweep(tenants: readonly Tenant[]): Promise<number> {
  const urls = tenants.map(({ baseUrl }) => baseUrl);
  const { cpuMs, documents } = await runProcess<BareSweep>("bare-sweep", { urls });
  assert.equal(documents, tenants.filter(({ fault }) => !fault).length * 2);
  return cpuMs / tenants.length;
}
