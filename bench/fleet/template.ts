import type { OWN } from "./vendor.ts";

export type OwnValues = Readonly<Record<Exclude<keyof typeof OWN, "date">, string>>;

/** Gives one tenant's bytes, with the present time as their date. */
export type Template = (own: OwnValues) => Buffer;

const PLACEHOLDER = /\{\{(baseUrl|origin|key|name|date)\}\}/g;

/** The text is made and cut up at the first use. After that, a document costs one copy. */
export function compile(textOf: () => string): Template {
  let pieces: (Buffer | string)[] | undefined;
  return (own) => {
    pieces ??= textOf()
      .split(PLACEHOLDER)
      .map((piece, at) => (at % 2 ? piece : Buffer.from(piece)));
    return Buffer.concat(
      pieces.map((piece) =>
        typeof piece === "string" ? Buffer.from(valueFor(own, piece)) : piece,
      ),
    );
  };
}

export function fill(text: string, own: OwnValues): string {
  return text.replace(PLACEHOLDER, (_, name) => valueFor(own, name));
}

function valueFor(own: OwnValues, name: string): string {
  return name === "date" ? new Date().toISOString() : own[name as keyof OwnValues];
}
