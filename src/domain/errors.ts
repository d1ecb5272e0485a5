/** A request that cannot be carried out as it was given. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: string;
  /** The field at fault, within the input. */
  readonly path?: readonly string[];

  constructor(message: string, code = "BAD_USER_INPUT", path?: readonly string[]) {
    super(message);
    this.code = code;
    this.path = path;
  }
}

export function noSuchServer(path?: readonly string[]): InputError {
  return new InputError("No server has this id. List the ids with `servers`.", "NOT_FOUND", path);
}

/** Is told of failures in work that nobody is waiting for. */
export type OnError = (error: unknown) => void;
