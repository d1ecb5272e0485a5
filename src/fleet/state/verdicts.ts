import { LRUCache } from "lru-cache";
import type { Verdict } from "../../capability/answer.ts";
import type { Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { parseCapability } from "../../capability/parse.ts";
import type { ShapeGroup } from "./shape-group.ts";

/** Gives a group's verdict on one question. */
export type GroupTest = (group: ShapeGroup) => Verdict;

/** One row for each question asked lately, one column for each group, filled on demand. */
export interface VerdictTable {
  parse(expression: string): Question;
  testFor(question: Question): GroupTest;
  /** A row for any other test of a group. `key` must name all that the test depends on. */
  remember(key: string, test: GroupTest): GroupTest;
  /** Clears a column before another group takes it. */
  forget(slot: number): void;
}

/** A cell holds a place in this list, and 0 until it is worked out. */
const CELLS = [undefined, "YES", "NO", "UNKNOWN"] as const;
const MAX_BYTES = 32 * 2 ** 20;
const ROW_OVERHEAD = 400;

export function createVerdictTable(knowledge: Knowledge): VerdictTable {
  const questions = new LRUCache<string, Question>({
    maxSize: MAX_BYTES / 8,
    sizeCalculation: (_question, text) => text.length + ROW_OVERHEAD,
  });
  const rows = new LRUCache<string, { cells: Uint8Array }>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ cells }, key) => cells.length + key.length + ROW_OVERHEAD,
  });

  function remember(key: string, test: GroupTest): GroupTest {
    let row = rows.get(key) ?? { cells: new Uint8Array(0) };
    return (group) => {
      const { slot } = group;
      if (slot < 0) return test(group);
      const known = CELLS[row.cells[slot] ?? 0];
      if (known) return known;
      if (slot >= row.cells.length) {
        const cells = new Uint8Array(Math.max(512, slot * 2));
        cells.set(row.cells);
        row = { cells };
        rows.set(key, row);
      }
      const verdict = test(group);
      row.cells[slot] = CELLS.indexOf(verdict);
      return verdict;
    };
  }

  return {
    parse(expression) {
      const known = questions.get(expression);
      if (known) return known;
      const question = parseCapability(expression, knowledge);
      // Any other spelling may hold an id or a search value, which must not be kept.
      if (question.text === expression) questions.set(expression, question);
      return question;
    },
    testFor: (question) => remember(question.text, (group) => group.verdict(question)),
    remember,
    forget(slot) {
      for (const { cells } of rows.values()) if (slot < cells.length) cells[slot] = 0;
    },
  };
}
