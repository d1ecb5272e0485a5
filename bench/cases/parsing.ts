import assert from "node:assert/strict";
import { verdictOf } from "../../dist/capability/answer.js";
import { parseCapability } from "../../dist/capability/parse.js";
import { parseStatement } from "../../dist/statement/parse.js";
import type { Bench } from "../bench.ts";
import { median } from "../harness.ts";
import { interactionAsk } from "../questions.ts";
import { reportRatio } from "../report.ts";

const ROUNDS = 7;
const ASK = interactionAsk("Patient", "create");

/** One JSON statement of each shape. */
export function run({ fleet }: Bench): void {
  const ours = (bytes: Buffer): boolean =>
    verdictOf(parseStatement(bytes), parseCapability(ASK.text)) === "YES";
  const plain = (bytes: Buffer): unknown => JSON.parse(bytes.toString());
  const oneOfEach = new Map(fleet.working.map((tenant) => [tenant.shape, tenant]));
  const documents = [...oneOfEach]
    .filter(([shape]) => !shape.isXml)
    .map(([shape, tenant]) => {
      const bytes = shape.metadata(tenant);
      assert.equal(ours(bytes), ASK.holds(shape));
      return bytes;
    });
  const time = (work: (bytes: Buffer) => unknown): number => {
    const start = performance.now();
    for (const bytes of documents) work(bytes);
    return performance.now() - start;
  };
  const rounds = Array.from({ length: ROUNDS }, () => ({ ms: time(ours), plainMs: time(plain) }));
  reportRatio(
    `Bytes to a first answer, ${documents.length} statements, against JSON.parse`,
    median(rounds.map(({ ms }) => ms)),
    median(rounds.map(({ plainMs }) => plainMs)),
    1.5,
  );
}
