/** A long list leaves its thread as pieces of JSON, so that taking it in never holds up queries. */
import { createPause } from "../../../domain/pause.ts";

export interface InPieces<Item> {
  readonly pieces: readonly string[];
  /** Never set: it only carries the type. */
  readonly item?: Item;
}

const PIECE_LENGTH = 200_000;

export function toPieces<Item>(items: readonly Item[]): InPieces<Item> {
  const pieces: string[] = [];
  let piece: string[] = [];
  let length = 0;
  for (const [at, item] of items.entries()) {
    const json = JSON.stringify(item);
    piece.push(json);
    length += json.length;
    if (length < PIECE_LENGTH && at < items.length - 1) continue;
    pieces.push(`[${piece.join()}]`);
    [piece, length] = [[], 0];
  }
  return { pieces };
}

export async function fromPieces<Item>({ pieces }: InPieces<Item>): Promise<Item[]> {
  const pause = createPause();
  const items: Item[] = [];
  for (const piece of pieces) {
    for (const item of JSON.parse(piece)) items.push(item);
    await pause();
  }
  return items;
}

export function lengthOf({ pieces }: InPieces<unknown>): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}
