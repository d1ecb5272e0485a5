import { type Cell, textOf } from "../terminal/table.ts";
import { safe } from "../terminal/text.ts";
import type { Form, Layout } from "./form.ts";
import type { Block, Entry, Fact } from "./report.ts";

/** What GitHub would turn into a link, a mention or a reference, even with its signs escaped. */
const LINKABLE = /:\/\/|www\.|@|#\d/i;
const MARKUP = /[\\`*_[\]<>|~&$#]/g;

export const MARKDOWN: Form = {
  columns: 140,
  title: (title) => [`# ${inline(title)}`, ""],
  heading: (heading) => [`## ${inline(heading)}`, ""],
  layOut,
  remark: (text) => ["", inline(text)],
};

function layOut(block: Block): Layout {
  if ("paragraph" in block) return { head: [], rows: [[inline(block.paragraph)]] };
  if ("facts" in block) return { head: [], rows: block.facts.map(factLines) };
  if ("entries" in block) return { head: [], rows: block.entries.map(entryLines) };
  const { rows, head = rows[0]?.map(() => "") ?? [] } = block;
  return {
    head: [head, head.map(() => "---")].map(rowLine),
    rows: rows.map((row) => [rowLine(row)]),
  };
}

const rowLine = (row: readonly Cell[]): string => `| ${row.map(inline).join(" | ")} |`;

function factLines([name, ...values]: Fact): string[] {
  return [`- **${inline(name)}:** ${values.map(inline).join("; ")}`];
}

function entryLines({ tag, title, details = [] }: Entry): string[] {
  // A detail starts its block, where a leading sign or number would make a list or a rule.
  const items = details.map((detail) =>
    inline(detail)
      .trim()
      .replace(/^\d*(?=[-+.)])/, "$&\\"),
  );
  return [`- **${inline(tag)}** ${inline(title)}`, ...items.map((item) => `  - ${item}`)];
}

/** Text that renders as itself, within a line. */
function inline(cell: Cell): string {
  return safe(textOf(cell)).replace(/\S+/g, (word) =>
    LINKABLE.test(word) ? code(word) : word.replace(MARKUP, "\\$&"),
  );
}

/** A bar ends a table's cell even inside code, and a backtick ends the code, so both stay outside. */
function code(word: string): string {
  return word.replace(/([|`])|[^|`]+/g, (part, sign) =>
    sign ? `&#${sign.charCodeAt(0)};` : `\`${part}\``,
  );
}
