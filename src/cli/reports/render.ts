import { asMarkdown } from "./as-markdown.ts";
import { asText } from "./as-text.ts";
import type { Report } from "./report.ts";

export type Prose = "text" | "markdown";

export const render = (format: Prose, report: Report): string =>
  format === "markdown" ? asMarkdown(report) : asText(report);
