/** The database cannot be opened, read or written. The message is fit to show. */
export class StoreError extends Error {
  override readonly name = "StoreError";
}
