import { fstatSync } from "node:fs";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
export type Tone = keyof typeof CODES;

export interface Screen {
  readonly columns: number;
  paint(tone: Tone | undefined, text: string): string;
}

interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** Its stream is slow to open, so that is done only where it may be a terminal. */
export const standardOutput = (): Output =>
  fstatSync(1).isCharacterDevice() ? process.stdout : {};

/** The width is the terminal's, or COLUMNS, or 80. Colour is for a terminal without NO_COLOR. */
export function screenOf(
  stream: Output = standardOutput(),
  env: NodeJS.ProcessEnv = process.env,
): Screen {
  const coloured = stream.isTTY && !env.NO_COLOR && env.TERM !== "dumb";
  return {
    columns: Math.max(40, stream.columns || Number(env.COLUMNS) || 80),
    paint: (tone, text) => (coloured && tone && text ? `\x1b[${CODES[tone]}m${text}\x1b[0m` : text),
  };
}
