import type { Effect } from "../effect.ts";
import { clip, type Message } from "../message.ts";
import { fleetPage, serverPage } from "./pages.ts";
import { isOfOwnValues, shapeOf, softwareOf, type Wave } from "./wave.ts";
import { counted, listed, nameOf } from "./words.ts";

const LONGEST_NEED = 200;

export function waveMessage(wave: Wave, countWithShape: (shapeId: string) => number): Message {
  const { first, changes, effect, members, names } = wave;
  const { before, after, breaking, flapping } = first;
  const { added, removed, differences } = changes;
  const isOne = members.size === 1;
  const [was, is] = [softwareOf(before), softwareOf(after)];
  const lines = [
    ...(effect ? linesOn(effect) : []),
    removed.length > 0 && `Removed: ${listed(removed)}.`,
    !effect && added.length > 0 && `Added: ${listed(added)}.`,
    was !== is && `The software is now ${is || "not named"}, and was ${was || "not named"}.`,
  ].filter((line) => line !== false);
  if (lines.length === 0 && differences.length > 0)
    lines.push(`Changed: ${listed(differences.map(({ path }) => path))}.`);
  if (!isOne) lines.push(`The servers are ${listed(names, members.size)}.`);
  const oldShape = shapeOf(before);
  const others = !flapping && oldShape && oldShape !== shapeOf(after) && countWithShape(oldShape);
  if (others)
    lines.push(`${counted(others, "other server")} with the old capabilities may follow.`);
  const fleet = added[0]
    ? fleetPage("supports", added[0])
    : fleetPage("software", after?.state.summary?.software?.name);
  return {
    severity: breaking || flapping || effect ? "warning" : "info",
    title: titleOf(wave),
    lines,
    note: flapping
      ? "You will not hear of this again for a day."
      : `You will get no message for other servers ${isOfOwnValues(first, changes) ? "of the same host " : ""}that make the same change.`,
    page: isOne ? serverPage(first.serverId, "revisions") : fleet,
  };
}

function titleOf({ first, effect, members }: Wave): string {
  const isOne = members.size === 1;
  const who = isOne ? nameOf(first) : counted(members.size, "server");
  if (first.flapping)
    return `${who} ${isOne ? "keeps" : "keep"} switching between statements, as if two versions ran behind a load balancer.`;
  const made = `${who} made ${isOne ? "a" : "the same"}`;
  if (effect) return `${made} change that affects ${appIn(effect)}.`;
  return `${made} ${first.breaking ? "breaking " : ""}change to ${isOne ? "its statement" : "their statements"}.`;
}

function appIn({ app }: Effect): string {
  return app === undefined ? "the app" : `the app ${app}`;
}

function linesOn(effect: Effect): string[] {
  const [first, ...others] = effect.answers;
  if (!first) return [];
  const rest = listed(others.map(({ capability }) => capability));
  return [
    `For ${appIn(effect)}, ${clip(first.capability, LONGEST_NEED)} is now ${first.verdict}. ${first.reason}`,
    ...(others.length > 0 ? [`These needs are worse too: ${rest}.`] : []),
  ];
}
