import { safe } from "../terminal/text.ts";

/** Text for an element or a quoted attribute of HTML or XML. */
export function escaped(text: string): string {
  return safe(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
