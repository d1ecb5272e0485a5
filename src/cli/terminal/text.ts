/** Controls, and the marks that reorder or hide text. Joiners stay: some scripts need them. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\u200b\ufeff\u{e0000}-\u{e007f}]/gu;
const PLAIN = /^[ -~]*$/;

/** One line that a terminal shows as text, whoever wrote it. */
export function safe(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(/\s*[\t\n\r]\s*/g, " ").replace(UNSAFE, "\ufffd");
}

/** JSON that parses to the same value, with nothing in it that a terminal acts on. */
export function safeJson(value: unknown): string {
  return escapeUnsafe(JSON.stringify(value, null, 2));
}

/** For JSON and YAML whose unsafe characters are all inside double quotes. */
export function escapeUnsafe(text: string): string {
  return text.replace(UNSAFE, (found) =>
    found === "\n" ? found : found.split("").map(unicodeEscape).join(""),
  );
}

const unicodeEscape = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The columns that text takes: two for an East Asian character or an emoji, none for an accent. */
export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]|\p{EPres}/u;
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Cf}]/u.test(character)) width += wide.test(character) ? 2 : 1;
  }
  return width;
}

/** Whether text is safe and needs no wrapping, and takes a column for each character. */
export function fitsAsItIs(text: string, width: number): boolean {
  return text.length <= width && text[0] !== " " && PLAIN.test(text);
}

/** Safe lines of at most `width` columns. A longer word, such as a URL, is kept whole to be copied. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of safe(text).split(" ")) {
    if (line && widthOf(line) + 1 + widthOf(word) > width) {
      lines.push(line);
      line = word;
    } else line = line ? `${line} ${word}` : word;
  }
  return [...lines, line];
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;
