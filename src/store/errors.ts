/** The database cannot be opened, read or written. The message is fit to show. */
export class StoreError extends Error {
  override readonly name = "StoreError";
}

/** A connection refused at several addresses has a code, and no message. */
export function causeOf(error: unknown): string {
  const { message, code } = Object(error) as NodeJS.ErrnoException;
  return message || String(code);
}
