/** A request that cannot be carried out as it was given. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: string;
  /** The field at fault, within the input. GraphQL would take a `path` for the error's place in the answer. */
  readonly inputPath?: readonly string[];

  constructor(message: string, code = "BAD_USER_INPUT", inputPath?: readonly string[]) {
    super(message);
    this.code = code;
    this.inputPath = inputPath;
  }
}

export function noSuchServer(path?: readonly string[]): InputError {
  return new InputError("No server has this id. List the ids with `servers`.", "NOT_FOUND", path);
}

/** Is told of failures in work that nobody is waiting for. */
export type OnError = (error: unknown) => void;
