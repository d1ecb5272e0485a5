import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "undici";
import { endWithBenchmark, pathOf } from "./harness.ts";
import { cpuMsOf, residentMbOf } from "./usage.ts";

// biome-ignore lint/suspicious/noExplicitAny: each case checks the data that it asked for.
export type Data = any;

/** A running `capgraph serve`. */
export interface Service {
  readonly url: string;
  /** The text of the answer. */
  post(body: string, signal?: AbortSignal): Promise<string>;
  query(query: string, variables?: object): Promise<Data>;
  /** Each page of the one connection in a query that takes `$after`. */
  pages(query: string): AsyncIterable<Data>;
  metric(name: string): Promise<number>;
  /** User and system time so far. */
  cpuMs(): number;
  peakMb(): number;
  /** Says why the process has ended, once it has. */
  readonly ended: Promise<string>;
  stop(): Promise<void>;
}

interface Terms {
  /** Its clock is this far ahead, so that each server's hourly check is due. Else none ever is. */
  readonly hoursLater?: number;
  /** More flags, which win over the usual ones. */
  readonly flags?: readonly string[];
  /** Past the last two, the process is killed. */
  readonly caps?: { heapMb: number; residentMb: number; seconds: number };
}

/** For profiling capgraph alone, as with `--cpu-prof`. */
const NODE_FLAGS = process.env.BENCH_NODE_FLAGS?.split(" ") ?? [];
const FLAGS =
  "--port 0 --allow-network 127.0.0.0/8 --host-rate unlimited --host-concurrency unlimited --log-level error";
const USUAL_CAPS = { residentMb: 8000, seconds: 7200 };

/** The built product, as a user runs it, with the limits per host lifted. */
export async function startCapgraph(
  database: string,
  { hoursLater, flags = [], caps }: Terms = {},
): Promise<Service> {
  const args = [
    ...NODE_FLAGS,
    ...(caps ? [`--max-old-space-size=${caps.heapMb}`] : []),
    ...(hoursLater ? ["--import", clockAhead(hoursLater)] : []),
    ...[pathOf("../dist/cli/main.js"), "serve", "--database", database, ...FLAGS.split(" ")],
    ...(hoursLater ? [] : ["--directory-check-interval", "23d"]),
    ...flags,
  ];
  const child = endWithBenchmark(
    spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] }),
  );
  const pid = Number(child.pid);
  let highestMb = 0;
  function peakMb(): number {
    highestMb = Math.max(highestMb, residentMbOf(pid));
    return highestMb;
  }

  const { residentMb, seconds } = caps ?? USUAL_CAPS;
  const startedAt = performance.now();
  let killedFor: string | undefined;
  const watchdog = setInterval(() => {
    if (peakMb() > residentMb) killedFor = `killed at ${residentMb} MB`;
    if (performance.now() - startedAt > seconds * 1000) killedFor = `killed after ${seconds} s`;
    if (killedFor) child.kill("SIGKILL");
  }, 100);
  const ended = once(child, "exit").then(([code, signal]) => {
    clearInterval(watchdog);
    return killedFor ?? `ended with ${signal ?? code}`;
  });

  const [url] =
    /http:\S+graphql/.exec(`${await Promise.race([once(child.stdout, "data"), ended])}`) ?? [];
  if (!url) throw new Error("capgraph did not start.");
  const headers = { "content-type": "application/json" };
  const post: Service["post"] = async (body, signal) =>
    (await request(url, { method: "POST", headers, body, signal })).body.text();
  const query: Service["query"] = async (text, variables) =>
    dataOf(await post(JSON.stringify({ query: text, variables })));
  return {
    url,
    post,
    query,
    async *pages(text) {
      for (let after: string | undefined; ; ) {
        const [page] = Object.values<Data>(await query(text, { after }));
        yield page;
        if (!page.pageInfo.hasNextPage) return;
        after = page.pageInfo.endCursor;
      }
    },
    async metric(name) {
      const text = await (await request(new URL("/metrics", url))).body.text();
      const series = text.matchAll(new RegExp(`^${name}(?:\\{.*\\})? (\\S+)$`, "gm"));
      return [...series].reduce((sum, [, value]) => sum + Number(value), 0);
    },
    cpuMs: () => cpuMsOf(pid),
    peakMb,
    ended,
    async stop() {
      child.kill();
      await ended;
    },
  };
}

export function dataOf(answer: string): Data {
  const { data, errors } = JSON.parse(answer);
  if (errors) throw new Error(JSON.stringify(errors.slice(0, 3)));
  return data;
}

function clockAhead(hours: number): string {
  return `data:text/javascript,const { now } = Date; Date.now = () => now() + ${hours * 3_600_000};`;
}
