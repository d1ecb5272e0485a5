const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
export type Tone = keyof typeof CODES;

export interface Screen {
  readonly columns: number;
  paint(tone: Tone | undefined, text: string): string;
}

/** The width is the terminal's, or COLUMNS, or 80. Colour is for a terminal without NO_COLOR. */
export function screenOf(
  stream: { isTTY?: boolean; columns?: number } = process.stdout,
  env: NodeJS.ProcessEnv = process.env,
): Screen {
  const coloured = stream.isTTY && !env.NO_COLOR && env.TERM !== "dumb";
  return {
    columns: Math.max(40, stream.columns || Number(env.COLUMNS) || 80),
    paint: (tone, text) => (coloured && tone && text ? `\x1b[${CODES[tone]}m${text}\x1b[0m` : text),
  };
}
