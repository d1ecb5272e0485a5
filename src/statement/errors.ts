export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A document is malformed, or is not the kind of document that was asked for. */
export class DocumentError extends Error {
  override readonly name = "DocumentError";
  /** Where a malformed document goes wrong, counted from 1. */
  readonly line?: number;
  readonly column?: number;

  constructor(message: string, position?: Position) {
    super(message);
    this.line = position?.line;
    this.column = position?.column;
  }
}

export function malformed(format: string, position: Position, cause: string): DocumentError {
  const where = `line ${position.line}, column ${position.column}`;
  return new DocumentError(
    `Malformed ${format} at ${where}: ${cause}. Correct it there, or get a fresh copy.`,
    position,
  );
}

export function tooDeep(maxDepth: number): DocumentError {
  return new DocumentError(
    `The document is nested more than ${maxDepth} levels deep. Check that it is the right one, or raise limits.documentDepth.`,
  );
}

export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (const match of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = match.index + match[0].length;
  }
  return { line, column: offset - lineStart + 1 };
}

/** Someone else's text, made short and safe to show on one line. */
export function snippet(text: string, maxLength = 60): string {
  const line = text
    .slice(0, 1000)
    .replace(/[\p{C}\s]+/gu, " ")
    .trim();
  const characters = [...line];
  return characters.length > maxLength ? `${characters.slice(0, maxLength).join("")}…` : line;
}

export function quoted(text: string, maxLength?: number): string {
  return `"${snippet(text, maxLength)}"`;
}

/** The first few names, and how many more there are. */
export function firstFew(names: readonly string[], most = 10): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + more;
}
