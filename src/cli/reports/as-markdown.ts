import { type Cell, textOf } from "../terminal/table.ts";
import { safe } from "../terminal/text.ts";
import { type Block, type Report, valuesOf } from "./report.ts";

/** What GitHub would turn into a link, a mention or a reference, even with its signs escaped. */
const LINKABLE = /:\/\/|www\.|@|#\d/i;
const MARKUP = /[\\`*_[\]<>|~&$#]/g;

export function asMarkdown({ title, blocks }: Report): string {
  return [`# ${inline(title)}`, ...blocks.map((block) => linesOf(block).join("\n"))].join("\n\n");
}

export function linesOf(block: Block): string[] {
  if ("heading" in block) return [`## ${inline(block.heading)}`];
  if ("paragraph" in block) return [inline(block.paragraph)];
  if ("facts" in block) {
    return block.facts.flatMap((fact) => {
      const values = valuesOf(fact).map(inline);
      return values.length > 0 ? `- **${inline(fact[0])}:** ${values.join("; ")}` : [];
    });
  }
  if ("entries" in block) {
    return block.entries.map(({ tag, title, detail }) => {
      return `- **${inline(tag)}** ${inline(title)}${detail ? `: ${inline(detail)}` : ""}`;
    });
  }
  const { rows, head = rows[0]?.map(() => "") ?? [] } = block.table;
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(inline).join(" | ")} |`);
}

/** Text that renders as itself. A block never starts with it, so only inline markup matters. */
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
