import assert from "node:assert/strict";
import { verdictOf } from "../../dist/capability/answer.js";
import { parseCapability } from "../../dist/capability/parse.js";
import { parseStatement } from "../../dist/statement/parse.js";
import { headOf, readJsonStatements } from "../fleet.ts";
import { type Bench, figure, percentile } from "../harness.ts";

export function parsing(bench: Bench): void {
  const { products, seedFrom } = bench;
  const documents = seedFrom
    ? readJsonStatements(seedFrom)
    : products.map((product, at) => Buffer.concat([headOf(product, at), product.tail]));
  const ours = (bytes: Buffer): boolean =>
    verdictOf(parseStatement(bytes), parseCapability("Patient")) === "YES";
  const plain = (bytes: Buffer) => JSON.parse(bytes.toString());
  for (const bytes of documents) {
    const sides: { mode?: string; resource?: { type: string }[] }[] = plain(bytes).rest ?? [];
    assert.equal(
      ours(bytes),
      sides.some(
        ({ mode, resource }) =>
          mode !== "client" && resource?.some(({ type }) => type === "Patient"),
      ),
    );
  }
  const time = (work: (bytes: Buffer) => unknown): number => {
    const start = performance.now();
    for (const bytes of documents) work(bytes);
    return performance.now() - start;
  };
  const rounds = Array.from({ length: 7 }, () => [time(ours), time(plain)] as const);
  const [ms, plainMs] = [
    percentile(
      rounds.map(([each]) => each),
      50,
    ),
    percentile(
      rounds.map(([, each]) => each),
      50,
    ),
  ];
  bench.report(
    `Bytes to a first answer, ${documents.length} statements, against JSON.parse`,
    `${figure(ms)} ms`,
    `${figure(plainMs)} ms`,
    `${figure(ms / plainMs)}×`,
    "≤ 1.5×",
    ms <= plainMs * 1.5,
  );
}
