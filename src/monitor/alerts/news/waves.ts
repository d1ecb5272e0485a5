/** Servers that make the same change, over hours or days, are one wave. It is told at its start. */

import { DAY_MS } from "../../../domain/days.ts";
import type { EventOf } from "../../../domain/event.ts";
import { fingerprint } from "../../../domain/fingerprint.ts";
import type { Effect, EffectOf } from "../effect.ts";
import { SHOWN, type Story } from "../message.ts";
import type { Changes, Lookups } from "../payload.ts";
import type { Batch } from "./batch.ts";
import type { ToldWave } from "./memory.ts";
import { isOfOwnValues, shapeOf, softwareOf, type Wave } from "./wave.ts";
import { waveMessage } from "./wave-message.ts";
import { hostOf, nameOf } from "./words.ts";

export interface WaveParts extends Pick<Lookups, "changesOf"> {
  readonly effectOf: EffectOf;
  /** How many servers that pass the webhook's filter have this shape now. */
  countWithShape(shapeId: string): number;
}

export interface WaveNews {
  add(event: EventOf<"CAPABILITIES">): Promise<void>;
  stories(): Story[];
}

/** A wave is over when no server has joined it for this long. */
const WAVE_DAYS = 7;

export function createWaveNews(batch: Batch, parts: WaveParts): WaveNews {
  const { waves: told } = batch.memory;
  const gathered: Wave[] = [];
  /** The latest of this gathering under each key. */
  const latest = new Map<string, Wave>();

  function remember(
    key: string,
    event: EventOf<"CAPABILITIES">,
    wave: Omit<ToldWave, "until">,
  ): void {
    told.delete(key);
    told.set(key, { ...wave, until: event.at + (event.flapping ? 1 : WAVE_DAYS) * DAY_MS });
  }

  /** Whether the key is that of a known wave, which the event then joins. */
  function joins(key: string, event: EventOf<"CAPABILITIES">, alias?: string): boolean {
    const { serverKey, at, flapping } = event;
    const known = told.get(key);
    if (!known || known.until <= at) return false;
    if (known.sameAs) return joins(known.sameAs, event, key);
    if (!flapping) {
      // A server's second change begins a new wave, which the second changes of others then join.
      if (known.servers?.has(serverKey)) return false;
      known.servers?.add(serverKey);
      remember(key, event, known);
    }
    if (alias) remember(alias, event, { sameAs: key });
    const wave = latest.get(key);
    if (!wave || wave.members.has(serverKey)) return true;
    wave.members.add(serverKey);
    batch.size++;
    if (wave.names.length < SHOWN) {
      wave.names.push(nameOf(event));
      if (flapping) remember(flappingKey(event), event, {});
    }
    return true;
  }

  return {
    async add(event) {
      if (event.flapping && joins(flappingKey(event), event)) return;
      const effect = await parts.effectOf(event);
      const plainStep = stepKey(event);
      const step = plainStep && withEffect(plainStep, effect);
      const stepOnHost = step && hashOf([step, placeOf(event)]);
      if ([step, stepOnHost].some((each) => each && joins(each, event))) return;
      const changes = await parts.changesOf(event);
      const key = withEffect(changeKey(event, changes), effect);
      const alias = isOfOwnValues(event, changes) ? stepOnHost : step;
      if (joins(key, event, alias)) return;
      const wave: Wave = { first: event, changes, effect, members: new Set(), names: [] };
      gathered.push(wave);
      latest.set(key, wave);
      remember(key, event, { servers: new Set() });
      joins(key, event, alias);
    },
    stories: () =>
      gathered.map((wave) => ({
        cursor: wave.first.cursor,
        write: () => waveMessage(wave, parts.countWithShape),
      })),
  };
}

/** The same change is other news where it makes other needs worse. */
function withEffect(key: string, effect: Effect | undefined): string {
  return effect
    ? hashOf([key, effect.answers.map((each) => [each.capability, each.verdict])])
    : key;
}

function flappingKey({ serverKey }: EventOf<"CAPABILITIES">): string {
  return `flapping ${serverKey}`;
}

/** Known without a comparison: from which shape and software to which. Undefined if neither is new. */
function stepKey({
  before,
  after,
  breaking,
  flapping,
}: EventOf<"CAPABILITIES">): string | undefined {
  const sides = [before, after].map((side) => `${shapeOf(side)} ${softwareOf(side)}`);
  if (sides[0] === sides[1]) return undefined;
  return hashOf(flapping ? ["flapping", sides.sort()] : [sides, breaking]);
}

/** The same for servers of different shapes that gain and lose the same. */
function changeKey(event: EventOf<"CAPABILITIES">, changes: Changes): string {
  const { after, breaking, flapping } = event;
  const { added, removed, differences } = changes;
  const manner = flapping ? "flapping" : breaking;
  // Not the values, which are each tenant's own.
  if (isOfOwnValues(event, changes))
    return hashOf([manner, placeOf(event), shapeOf(after), differences.map(({ path }) => path)]);
  const lists = [added, removed];
  if (added.length + removed.length > 0) return hashOf([manner, flapping ? lists.sort() : lists]);
  return hashOf([manner, softwareOf(after)]);
}

/** A server that is read from a file has no host to share. */
function placeOf(event: EventOf<"CAPABILITIES">): string | number {
  return hostOf(event) ?? event.serverKey;
}

function hashOf(value: unknown): string {
  return fingerprint(JSON.stringify(value));
}
