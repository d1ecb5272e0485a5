import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const children = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});

export function endWithBenchmark<Child extends ChildProcess>(child: Child): Child {
  children.add(child);
  return child;
}

export const pathOf = (relative: string): string =>
  fileURLToPath(new URL(relative, import.meta.url));

/** Runs one of `processes/`. Each message that it sends answers one call of `next` or `ask`. */
export function startProcess<Message>(name: string, input: object) {
  const child = endWithBenchmark(
    fork(pathOf(`processes/${name}.ts`), { execArgv: ["--import", "tsx", "--expose-gc"] }),
  );
  child.send(input);
  const died = once(child, "exit").then(([code]) =>
    Promise.reject(new Error(`${name} ended with code ${code}.`)),
  );
  died.catch(() => {});
  const next = async (): Promise<Message> =>
    (await Promise.race([once(child, "message"), died]))[0];
  return {
    next,
    ask(message: object): Promise<Message> {
      child.send(message);
      return next();
    },
    stop: () => child.kill(),
  };
}

export async function runProcess<Result>(name: string, input: object): Promise<Result> {
  const child = startProcess<Result>(name, input);
  return child.next().finally(child.stop);
}

/** In one of `processes/`: the next message from the benchmark. */
export async function received<Input>(): Promise<Input> {
  process.channel?.ref();
  return (await once(process, "message"))[0];
}

/** Milliseconds a call: the median of five rounds, each going through `items` in turn. */
export async function timeEach<Item>(
  seconds: number,
  items: readonly Item[],
  work: (item: Item) => unknown,
): Promise<number> {
  const rounds: number[] = [];
  let next = 0;
  while (rounds.length < 5) {
    const start = performance.now();
    let calls = 0;
    do {
      const result = work(items[next++ % items.length] as Item);
      if (result instanceof Promise) await result;
      calls++;
    } while (performance.now() - start < seconds * 200);
    rounds.push((performance.now() - start) / calls);
  }
  return median(rounds);
}

export function percentile(values: readonly number[], rank: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1] ?? Number.NaN
  );
}

export const median = (values: readonly number[]): number => percentile(values, 50);
