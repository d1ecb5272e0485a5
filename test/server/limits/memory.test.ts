import { expect, test } from "vitest";
import { serveCli } from "../../support/process.ts";
import { SOAK } from "../../support/soak.ts";
import { doubling, refusalBy, SENDERS, times } from "./setup.ts";

test.skipIf(!SOAK)(
  "with a small heap, the worst requests are refused and the next is answered",
  async () => {
    const env = { NODE_OPTIONS: "--max-old-space-size=160", CAPGRAPH_ADMIN_TOKEN: "admin" };
    const api = await serveCli(["--public-read"], { env });
    const cycle = `${"operations { resources { ".repeat(8)}type${" } }".repeat(8)}`;
    const READ = "query ($d: String!) { statement(source: { document: $d }) { id } }";
    const laughs = times(30, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]`);
    for (const { errorsOf } of SENDERS) {
      for (const [key, query] of [
        ["queryTokens", `{${"a ".repeat(400_000)}}`],
        ["queryTokens", "{a".repeat(400_000)],
        ["queryTokens", doubling("__schema", "__Schema", "description")],
        ["queryBytes", "#\n".repeat(1_000_000)],
        ["queryCost", `{ resource(type: "Patient") { ${cycle} } }`],
      ])
        expect(await errorsOf(api.url, query)).toEqual(refusalBy(key));
      for (const [key, d] of [
        ["yamlAliases", `a0: &a0 [1]\n${laughs.join("\n")}`],
        ["documentDepth", `${"[".repeat(100_000)}${"]".repeat(100_000)}`],
      ])
        expect((await errorsOf(api.url, READ, { d }))[0].message).toContain(`limits.${key}`);
    }
    const [closed] = await SENDERS[1].errorsOf(api.url, READ, { d: "x".repeat(50_000_000) });
    expect(closed.reason).toContain("limits.anonymousRequestBytes");
    // Together, these are more than the heap: none may stay in a cache.
    for (let at = 0; at < 200; at++) await api.query(`{ __typename } # ${at}${"x".repeat(1e6)}`);
    expect(await api.query("{ servers { totalCount } }")).toEqual({ servers: { totalCount: 0 } });
  },
  90_000,
);
