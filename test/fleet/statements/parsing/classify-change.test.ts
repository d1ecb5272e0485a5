import { describe, expect, test } from "vitest";
import { BUILT_IN } from "../../../../src/capability/knowledge.ts";
import { classifyChange } from "../../../../src/fleet/statements/parsing/classify-change.ts";
import { decodeText } from "../../../../src/statement/decode.ts";
import { corpus, corpusBytes, expectedCounts } from "../../../support/corpus.ts";
import { seededRandom } from "../../../support/random.ts";
import { shuffled } from "../../../support/shuffled.ts";
import { statement } from "../../../support/statements.ts";

const asJson = (raw) => ({ body: Buffer.from(JSON.stringify(raw)) });

test("an earlier document that no longer parses is not compared", () => {
  expect(classifyChange(asJson({}), asJson(statement()), BUILT_IN)).toBe("INCOMPARABLE");
});

describe.skipIf(!corpus)("real statements", () => {
  const files = expectedCounts()
    .map(({ file }) => file)
    .filter((file) => file.endsWith(".json"));

  test.each(files)(
    "%s reshuffled is no revision",
    (file) => {
      const raw = JSON.parse(decodeText(corpusBytes(file)));
      expect(classifyChange(asJson(raw), asJson(shuffled(raw, seededRandom(1))), BUILT_IN)).toBe(
        "SAME",
      );
    },
    180_000,
  );
});
