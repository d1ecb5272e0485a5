import type { Bench } from "../bench.ts";
import { median, startProcess } from "../harness.ts";
import type { Load } from "../processes/load.ts";
import { createQuestions, type Page, pageOf, supporting, whichServers } from "../questions.ts";
import { figure, report } from "../report.ts";
import { startCapgraph } from "../service.ts";

const ROUNDS = 5;

export async function run({ fleet, seconds, sweptDatabase }: Bench): Promise<void> {
  const service = await startCapgraph(await sweptDatabase());
  const questions = createQuestions(fleet.working, 1000);
  const pages = questions.map((asks) => pageOf(supporting(fleet.working, asks)));
  const constant = pageOf(fleet.working);
  const yoga = startProcess<string>("plain-yoga", constant);
  const loadOn = (url: string, pageAt: (at: number) => Page | undefined): Load => ({
    url,
    seconds,
    exchanges: questions.map((asks, at) => [
      whichServers(asks),
      JSON.stringify({ data: { servers: pageAt(at) } }),
    ]),
  });
  const onOurs = loadOn(service.url, (at) => pages[at]);
  const onPlain = loadOn(await yoga.next(), () => constant);

  // The first round of each only warms up. After it they take turns, so that both meet the same noise.
  const generator = startProcess<number>("load", onOurs);
  await generator.next();
  await generator.ask(onPlain);
  const rounds: { ours: number; plain: number }[] = [];
  while (rounds.length < ROUNDS)
    rounds.push({ ours: await generator.ask(onOurs), plain: await generator.ask(onPlain) });
  generator.stop();
  yoga.stop();
  await service.stop();
  const ours = median(rounds.map((round) => round.ours));
  const plain = median(rounds.map((round) => round.plain));
  report("Which servers, on 16 connections, against plain Yoga", {
    ours: `${figure(ours)}/s`,
    baseline: `${figure(plain)}/s`,
    ratio: `${figure(ours / plain)}×`,
    target: "≥ 1×",
    met: ours >= plain,
  });
}
