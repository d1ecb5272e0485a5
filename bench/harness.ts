import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { FleetOptions, Product } from "./fleet.ts";

export interface Bench extends FleetOptions {
  readonly tenants: number;
  /** How long each timed loop runs. */
  readonly seconds: number;
  readonly products: readonly Product[];
  readonly database: string;
  /** The origins of the mock fleet. */
  readonly hosts: readonly string[];
  readonly postgres?: string;
  report(
    name: string,
    ours: string,
    baseline: string,
    result: string,
    target: string,
    met: boolean,
  ): void;
}

export interface Service {
  readonly url: string;
  readonly readySeconds: number;
  // biome-ignore lint/suspicious/noExplicitAny: each case checks the shape that it asked for.
  query(query: string, variables?: object): Promise<any>;
  /** Now, and at its highest. It needs Linux. */
  residentMb(): { now: number; peak: number };
  stop(): Promise<void>;
}

/** For profiling capgraph alone, as with `--cpu-prof`. */
const NODE_FLAGS = process.env.BENCH_NODE_FLAGS?.split(" ") ?? [];

const children = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Runs one of `processes/`. Each message that it sends answers one call of `next`. */
export function startProcess<Message>(name: string, input: object) {
  const child = fork(pathOf(`processes/${name}.ts`), {
    execArgv: ["--import", "tsx", "--expose-gc"],
  });
  children.add(child);
  child.send(input);
  const died = once(child, "exit").then(([code]) =>
    Promise.reject(new Error(`${name} ended with code ${code}.`)),
  );
  died.catch(() => {});
  return {
    next: async (): Promise<Message> => (await Promise.race([once(child, "message"), died]))[0],
    send: (message: object) => child.send(message),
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

/** The built product, as a user runs it, with the limits per host lifted. */
export async function startCapgraph(database: string): Promise<Service> {
  const startedAt = performance.now();
  const flags =
    "--port 0 --allow-network 127.0.0.0/8 --host-rate unlimited --host-concurrency unlimited --log-level warn";
  const child = spawn(
    process.execPath,
    [
      ...NODE_FLAGS,
      pathOf("../dist/cli/main.js"),
      "serve",
      "--database",
      database,
      ...flags.split(" "),
    ],
    {
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  children.add(child);
  const exited = once(child, "exit");
  const [printed] = await Promise.race([once(child.stdout, "data"), exited]);
  const [url] = /http:\S+graphql/.exec(String(printed)) ?? [];
  if (!url) throw new Error("capgraph did not start.");
  const query = (text: string, variables?: object) => post(url, text, variables);
  await query('{ servers(where: { supports: ["Patient"] }, first: 20) { nodes { id } } }');
  return {
    url,
    query,
    readySeconds: (performance.now() - startedAt) / 1000,
    residentMb() {
      const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
      const mb = (key: string): number =>
        Number(new RegExp(`${key}:\\s+(\\d+)`).exec(status)?.[1]) / 1024;
      return { now: mb("VmRSS"), peak: mb("VmHWM") };
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}

async function post(url: string, query: string, variables?: object) {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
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
  return percentile(rounds, 50);
}

export function percentile(values: readonly number[], rank: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1] ?? Number.NaN
  );
}

export const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });
