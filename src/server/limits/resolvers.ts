import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isLeafType,
  isObjectType,
} from "graphql";
import type { Context } from "../../graphql/context.ts";
import { type Answer, answerIn } from "./answer.ts";
import { measureFor, sizeOfError, sizeOfObject } from "./sizes.ts";
import { type Pace, paceOf } from "./weights.ts";
import { inTurnWithOthers } from "./whole-statements.ts";

type Field = GraphQLField<unknown, Context>;
type Resolver = GraphQLFieldResolver<unknown, Context>;

/** A list whose objects add up to more than this is completed a part at a time. */
const AT_ONCE_BYTES = 128 * 1024;
const PART_BYTES = 16 * 1024;
/** What an item takes while it waits for its part's turn. */
const PROMISE_BYTES = 600;

const paced = new WeakSet<Field>();

/**
 * Makes each resolver count toward its answer's size, and wait when the answer must. Without an
 * answer in its context it is as it was: the types of introspection are shared by all schemas.
 */
export function paceResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values<Field>(type.getFields())) {
      if (paced.has(field)) continue;
      paced.add(field);
      const pace = type === schema.getMutationType() ? "mutation" : paceOf(type.name, field.name);
      field.resolve = pacedResolver(field, pace);
    }
  }
}

function pacedResolver(field: Field, pace: Pace | "mutation"): Resolver {
  const resolve = field.resolve ?? defaultFieldResolver;
  const measure = measureFor(field.type);
  const hasSelection = !isLeafType(getNamedType(field.type));
  const load = pace === "usual" ? 1 : 0;
  /** It gives a plain value at once, which is quicker than to put it off. */
  let isInstant = isPlain(field);

  function admit(answer: Answer, value: unknown, info: GraphQLResolveInfo): unknown {
    const size = measure(value, info);
    answer.charge(size);
    if (!hasSelection) return value;
    if (answer.hasEnded && pace !== "mutation") return answer.halt();
    return size > AT_ONCE_BYTES && Array.isArray(value) ? inParts(answer, value, info) : value;
  }

  function settle(answer: Answer, work: Promise<unknown>, info: GraphQLResolveInfo): unknown {
    answer.backlog.carry(load);
    return work.then(
      (value) => {
        answer.backlog.putDown(load);
        return admit(answer, value, info);
      },
      (error) => {
        answer.backlog.putDown(load);
        return refuse(answer, error, info);
      },
    );
  }

  function run(answer: Answer, ...[source, args, context, info]: Parameters<Resolver>): unknown {
    let value: unknown;
    try {
      value = resolve(source, args, context, info);
    } catch (error) {
      return refuse(answer, error, info);
    }
    if (!(value instanceof Promise)) return admit(answer, value, info);
    isInstant = false;
    return settle(answer, value, info);
  }

  return (source, args, context, info) => {
    const answer = answerIn(context);
    if (!answer) return resolve(source, args, context, info);
    if (pace === "whole statement") {
      const work = () => resolve(source, args, context, info);
      const call = { field, args, context, info, work, measure };
      return settle(answer, inTurnWithOthers(answer, call), info);
    }
    if (isInstant || pace === "mutation" || !answer.mustWait)
      return run(answer, source, args, context, info);
    return answer.later(info.path, 1, () => run(answer, source, args, context, info));
  };
}

function isPlain({ args, type }: Field): boolean {
  const own = getNullableType(type);
  return args.length === 0 && isLeafType(own) && own.name !== "JSON";
}

function refuse(answer: Answer, error: unknown, info: GraphQLResolveInfo): Promise<never> {
  answer.charge(sizeOfError(error, info));
  // Thrown at once, it would leave the executor's promises for a list's earlier items unhandled.
  return answer.hasEnded ? answer.halt() : Promise.reject(error);
}

/** An executor completes each item of a list when its promise resolves. */
function inParts(answer: Answer, items: readonly unknown[], info: GraphQLResolveInfo): unknown {
  const partLength = Math.ceil(PART_BYTES / sizeOfObject(info));
  // Deeper than the list, so that it is finished before the next list is begun.
  const path = { prev: info.path, key: 0, typename: undefined };
  function promises(): unknown[] {
    let turn = Promise.resolve();
    return items.map((item, at) => {
      if (at % partLength === 0) turn = answer.later(path, 1, () => {});
      return turn.then(() => item);
    });
  }
  answer.borrow(items.length * PROMISE_BYTES);
  return answer.later(path, 1, promises);
}
