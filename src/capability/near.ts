/** The work grows with the square of the length. */
const MAX_LENGTH = 200;

/** The candidate that `text` is most likely a misspelling of, whatever the letter case. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const wanted = text.toLowerCase();
  let allowed = Math.min(3, Math.floor((wanted.length + 1) / 4));
  let best: string | undefined;
  for (const candidate of candidates) {
    const distance = editDistance(wanted, candidate.toLowerCase(), allowed);
    if (distance === 0) return candidate;
    if (distance > allowed) continue;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** Insertions, deletions, changes and swaps of neighbours from `a` to `b`; `max + 1` if more. */
export function editDistance(a: string, b: string, max: number): number {
  if (Math.abs(a.length - b.length) > max) return max + 1;
  const cell = (row: readonly number[], at: number): number => row[at] as number;
  let older: number[] = [];
  let previous: number[] = [];
  let row: number[] = [];
  for (let j = 0; j <= b.length; j++) previous[j] = j;
  for (let i = 1; i <= a.length; i++) {
    row[0] = i;
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const change = cell(previous, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(change, cell(previous, j) + 1, cell(row, j - 1) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, cell(older, j - 2) + 1);
      }
      row[j] = cost;
      least = Math.min(least, cost);
    }
    if (least > max) return max + 1;
    [older, previous, row] = [previous, row, older];
  }
  return Math.min(cell(previous, b.length), max + 1);
}

/** A sentence to append to a message, or nothing when no candidate is near. */
export function didYouMean(
  text: string,
  candidates: Iterable<string>,
  spell: (candidate: string) => string = String,
): string {
  const match = nearest(text, candidates);
  return match === undefined ? "" : ` Did you mean ${spell(match)}?`;
}
