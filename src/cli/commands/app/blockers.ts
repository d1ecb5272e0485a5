import { cited } from "../../reports/answers.ts";
import { percent } from "../../reports/percent.ts";
import { type Entry, joined, type Section, WEIGHTS } from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import { firstLines } from "./lists.ts";
import { type Judged, type ListedBlocker, totalOf } from "./result.ts";

export const SHOWN_BLOCKERS = 5;
const HOW_TO_READ =
  "Each share is what the app reaches if it does without this, and those above it, on the servers that lack them.";

export function blockerSections({ blockers, byServer }: Judged, all: boolean): Section[] {
  if (blockers.length === 0) return [];
  const total = totalOf(byServer);
  function entryOf({ capability, needs, blocks, unlocks, gains, example }: ListedBlocker): Entry {
    const reached = byServer.yes + unlocks;
    const step = gains > 0 ? `gains ${gains}, for ${reached} of ${total}` : "gains none yet";
    const evidence = example.evidence.map(({ path, quote }) => ({
      path,
      quote: quote ?? undefined,
    }));
    const others = needs.filter((need) => need !== capability);
    return {
      tag: percent(reached / total),
      title: capability,
      details: [
        `It is not met on ${counted(blocks, "server")}. Doing without it ${step}.`,
        example.reason,
        ...(all ? cited(evidence, example.reason) : []),
        ...firstLines(
          others.map((need) => `Asked for by ${need}`),
          all,
        ),
      ],
    };
  }
  const entries = (all ? blockers : blockers.slice(0, SHOWN_BLOCKERS)).map(entryOf);
  // Where those shown gain nothing, the reader is left to wonder how far off the first gain is.
  const firstGain = blockers.findIndex(({ gains }) => gains > 0);
  const paragraph = joined(
    " ",
    HOW_TO_READ,
    firstGain >= entries.length && `The first to gain a server is number ${firstGain + 1}.`,
  );
  return [
    { heading: "Blockers", weight: WEIGHTS.lead, body: { paragraph } },
    { weight: WEIGHTS.lead, body: { entries } },
  ];
}
