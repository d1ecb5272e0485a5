import { type GraphQLField, type GraphQLResolveInfo, getNamedType } from "graphql";
import { Gate } from "../../domain/gate.ts";
import type { StatementSource } from "../../fleet/statement-source.ts";
import type { Context } from "../../graphql/context.ts";
import { sourceOf } from "../../graphql/source.ts";
import type { Answer } from "./answer.ts";
import { MAX_LOAD } from "./backlog.ts";
import type { Measure } from "./sizes.ts";

/** One call of a resolver. */
interface Call {
  readonly field: GraphQLField<unknown, Context>;
  readonly args: Readonly<Record<string, unknown>>;
  readonly context: Context;
  readonly info: GraphQLResolveInfo;
  readonly measure: Measure;
  work(): unknown;
}

/** Only an answer with a place in the room comes here, and with one field, so the queue is short. */
const readers = new Gate(2);

/** Runs a resolver that holds a whole statement in memory: one for an answer, and a few in all. */
export async function inTurnWithOthers(answer: Answer, call: Call): Promise<unknown> {
  await Promise.allSettled(fetchSources(call));
  return answer.later(call.info.path, MAX_LOAD, async () => {
    answer.backlog.carry(MAX_LOAD);
    try {
      await answer.reserveForStatement();
      for (;;) {
        const outcome = await attempt(answer, call);
        if ("value" in outcome) return outcome.value;
        await outcome.room;
      }
    } finally {
      answer.backlog.putDown(MAX_LOAD);
    }
  });
}

/** A value that must wait for room is dropped and made again, or the queue would fill the heap. */
async function attempt(
  answer: Answer,
  { work, measure, info }: Call,
): Promise<{ value: unknown } | { room: Promise<void> }> {
  if (answer.hasEnded) return answer.halt();
  const place = readers.enter();
  try {
    if (place.ready) await answer.queue(place);
    const value = await work();
    const room = answer.reserve(measure(value, info));
    return room ? { room } : { value };
  } finally {
    place.leave();
  }
}

/** The network is waited for before the turn, and not in it. The resolver tells of a failure. */
function fetchSources({ field, args, context }: Call): Promise<unknown>[] {
  return field.args
    .filter(({ type }) => getNamedType(type).name === "StatementSource")
    .map(({ name }) => (args[name] ?? {}) as StatementSource)
    .filter(({ url, server }) => (url ?? server) != null)
    .map((source) => sourceOf(context, source));
}
