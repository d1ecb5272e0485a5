/** Times queries over HTTP, one at a time, against the cheapest query that there is. */
import assert from "node:assert/strict";
import { median } from "./harness.ts";
import { reportRatio } from "./report.ts";
import { type Data, dataOf, type Service } from "./service.ts";

export interface Exchange {
  readonly query: string;
  readonly variables?: object;
  /** Throws if the answer is wrong. */
  check(data: Data): void;
}

export interface Timing {
  readonly name: string;
  readonly target: number;
  next(): Exchange;
  /** For a row with few exchanges to give: how many. None is spent on warming up. */
  readonly supply?: number;
}

const ROUNDS = 5;
const WARM_UP_ROUNDS = 2;
const REQUESTS_A_SECOND = 50;

const TYPENAME: Exchange = {
  query: "{ __typename }",
  check: (data) => assert.deepEqual(data, { __typename: "Query" }),
};

/** Reports each row's mean time: the median of its rounds, which take turns with the baseline's. */
export async function timeOneAtATime(
  service: Service,
  seconds: number,
  timings: readonly Timing[],
): Promise<void> {
  const usual = Math.ceil(seconds * REQUESTS_A_SECOND);
  const round = (count: number, next: () => Exchange) =>
    meanMs(service, Array.from({ length: count }, next), seconds / ROUNDS);
  for (let at = 0; at < 30; at++) await round(usual, () => TYPENAME);

  for (const { name, target, next, supply } of timings) {
    const count = Math.min(usual, Math.max(Math.floor((supply ?? Infinity) / ROUNDS), 1));
    const [ours, baseline]: [number[], number[]] = [[], []];
    if (!supply) for (let at = 0; at < WARM_UP_ROUNDS; at++) await round(count, next);
    while (ours.length < Math.min(ROUNDS, supply ?? ROUNDS)) {
      baseline.push(await round(usual, () => TYPENAME));
      ours.push(await round(count, next));
    }
    reportRatio(`${name}, against \`{ __typename }\``, median(ours), median(baseline), target);
  }
}

/** The answers are checked afterwards, so that the requests follow each other with no gap. */
async function meanMs(
  service: Service,
  exchanges: readonly Exchange[],
  mostSeconds: number,
): Promise<number> {
  const bodies = exchanges.map(({ query, variables }) => JSON.stringify({ query, variables }));
  const answers: string[] = [];
  const start = performance.now();
  for (const body of bodies) {
    answers.push(await service.post(body));
    if (performance.now() - start > mostSeconds * 1000) break;
  }
  const ms = (performance.now() - start) / answers.length;
  for (const [at, answer] of answers.entries()) exchanges[at]?.check(dataOf(answer));
  return ms;
}
