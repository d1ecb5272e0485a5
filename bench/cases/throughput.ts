import { type Bench, figure, percentile, type Service, startProcess } from "../harness.ts";
import type { Load } from "../processes/load.ts";
import { createQuestions, expected, type Page, textsOf, WHICH_SERVERS } from "../questions.ts";

const ROUNDS = 5;

export async function throughput(bench: Bench, service: Service): Promise<void> {
  const questions = createQuestions(1000);
  const bodies = questions.map((asks) =>
    JSON.stringify({ query: WHICH_SERVERS, variables: { supports: textsOf(asks) } }),
  );
  const pages = questions.map((asks) =>
    connectionOf(expected(bench.products, bench.tenants, asks)),
  );
  const constant = connectionOf(expected(bench.products, bench.tenants, []));
  const yoga = startProcess<string>("plain-yoga", constant);
  const loadOn = (url: string, pageAt: (at: number) => unknown): Load => ({
    url,
    seconds: bench.seconds,
    exchanges: bodies.map((body, at) => [body, JSON.stringify({ data: { servers: pageAt(at) } })]),
  });
  const loads = [
    loadOn(service.url, (at) => pages[at]),
    loadOn(await yoga.next(), () => constant),
  ] as const;

  // The first round of each only warms up. After it they take turns, so that both meet the same noise.
  const generator = startProcess<number>("load", loads[0]);
  const run = (load: Load): Promise<number> => {
    generator.send(load);
    return generator.next();
  };
  await generator.next();
  await run(loads[1]);
  const rounds: [number, number][] = [];
  while (rounds.length < ROUNDS) rounds.push([await run(loads[0]), await run(loads[1])]);
  generator.stop();
  yoga.stop();
  const ours = percentile(
    rounds.map(([rate]) => rate),
    50,
  );
  const plain = percentile(
    rounds.map(([, rate]) => rate),
    50,
  );
  bench.report(
    "Which servers, over HTTP, against plain Yoga",
    `${figure(ours)}/s`,
    `${figure(plain)}/s`,
    `${figure(ours / plain)}×`,
    "≥ 1×",
    ours >= plain,
  );
}

function connectionOf({ totalCount, ids }: Page): object {
  return { totalCount, nodes: ids.map((id) => ({ id, name: id })) };
}
