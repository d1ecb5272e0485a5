/** The queries that could stall the service, each at any size. */
import assert from "node:assert/strict";
import type { Fleet, Tenant } from "./fleet/fleet.ts";
import type { Shape } from "./fleet/shapes.ts";
import { fill } from "./fleet/template.ts";
import type { Exchange } from "./one-at-a-time.ts";
import { interactionAsk, paramAsk } from "./questions.ts";
import type { Data } from "./service.ts";

export interface CostlyQuery {
  readonly name: string;
  /** From the most that any limit allows, downward. */
  readonly sizes: readonly number[];
  readonly unit: string;
  exchange(size: number): Exchange;
}

const SIZES = [1000, 900, 300, 100, 60, 30, 10, 3, 1];

export function costlyQueries({ tenants, shapes }: Fleet, importRows: number): CostlyQuery[] {
  const upTo = (most: number): number[] => [most, ...SIZES.filter((size) => size < most)];
  const page = (
    name: string,
    selection: string,
    check: (server: Data, tenant: Tenant) => void,
    against?: object,
  ): CostlyQuery => ({
    name: `\`${name}\``,
    sizes: upTo(tenants.length),
    unit: "servers",
    exchange: (size) => ({
      query: `query ${against ? "($against: StatementSource!)" : ""} { servers(first: ${size}) { nodes { ${selection} } } }`,
      variables: { against },
      check({ servers }) {
        for (const [at, tenant] of tenants.slice(0, size).entries())
          check(servers.nodes[at], tenant);
      },
    }),
  });
  const requirement = requirementOf(shapes[0] as Shape);

  return [
    page("statement { publisher }", "statement { publisher }", ({ statement }, tenant) => {
      const { publisher } = tenant.shape.statement;
      assert.equal(statement.publisher, publisher ? fill(publisher, tenant) : null);
    }),
    page(
      "conformance",
      "conformance(against: $against) { verdict summary { expectation yes no unknown } }",
      ({ conformance }, { shape }) =>
        assert.equal(conformance.verdict, requirement.isMetBy(shape) ? "YES" : "NO"),
      { document: requirement.document },
    ),
    page("asFhir", "statement { asFhir }", ({ statement: { asFhir } }, { baseUrl, shape }) => {
      assert.equal(asFhir.implementation.url, baseUrl);
      const params = asFhir.rest[0].resource.flatMap(({ type, searchParam = [] }: Data) =>
        searchParam.map(({ name }: Data) => `${type}?${name}`),
      );
      assert.ok(params.includes(shape.mark));
    }),
    page("findings", "findings { rule severity path message }", ({ findings }) =>
      assert.ok(findings.some(({ rule }: Data) => rule === "plain-http")),
    ),
    {
      name: "`compare`",
      sizes: upTo(Math.min(tenants.length, 100)),
      unit: "pairs",
      exchange: (size) => comparisons(tenants, size),
    },
    {
      name: "a dry import",
      sizes: [importRows],
      unit: "rows",
      exchange: (size) => dryImport(tenants, size),
    },
  ];
}

/** The interactions and search parameters of a shape's first 40 types: about as many as US Core has. */
function requirementOf({ statement }: Shape) {
  const resource = statement.rest[0].resource.slice(0, 40).map((each) => ({
    type: each.type,
    interaction: each.interaction?.map(({ code }) => ({ code })),
    searchParam: each.searchParam?.slice(0, 8).map(({ name, type }) => ({ name, type })),
  }));
  const asks = resource.flatMap(({ type, interaction = [], searchParam = [] }) => [
    ...interaction.map(({ code }) => interactionAsk(type, code)),
    ...searchParam.map(({ name }) => paramAsk(type, name)),
  ]);
  const rest = [{ mode: "server", resource }];
  return {
    document: JSON.stringify({ resourceType: "CapabilityStatement", kind: "requirements", rest }),
    isMetBy: (shape: Shape): boolean => asks.every((ask) => ask.holds(shape)),
  };
}

function comparisons(tenants: readonly Tenant[], size: number): Exchange {
  const pairs = tenants
    .slice(0, size)
    .map((left, at) => [left, tenants[(at + 1) % tenants.length] as Tenant] as const);
  const fields = pairs.map(
    ([left, right], at) =>
      `c${at}: compare(left: { server: "${left.id}" }, right: { server: "${right.id}" }) { added differences { message } }`,
  );
  return {
    query: `{ ${fields.join("\n")} }`,
    check(data) {
      for (const [at, [left, right]] of pairs.entries())
        assert.equal(data[`c${at}`].added.includes(right.shape.mark), left.shape !== right.shape);
    },
  };
}

function dryImport(tenants: readonly Tenant[], size: number): Exchange {
  const rows = Array.from({ length: size }, (_, at) => {
    const { name, origin } = tenants[at % tenants.length] as Tenant;
    return `${name} ${at},${origin}/new-${at}/r4\n`;
  });
  return {
    query: "mutation ($csv: String!) { importServers(document: $csv, dryRun: true) { created } }",
    variables: { csv: `organization,url\n${rows.join("")}` },
    check: ({ importServers }) => assert.equal(importServers.created, size),
  };
}
