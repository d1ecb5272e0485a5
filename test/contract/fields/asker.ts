import { getNamedType, isLeafType, isObjectType } from "graphql";
import { expect } from "vitest";
import { schema } from "../../../src/graphql/schema.ts";
import { subscribeOverWs } from "../../support/subscribe.ts";

class Including {
  constructor(items) {
    this.items = items;
  }
}

/** A list that has these among others. */
export const including = (...items) => new Including(items);

/**
 * An operation is written as the answer that it must get: `{ 'server(id: "a")': { name: "A" } }`.
 * So no field is asked for without being asserted.
 */
export function createAsker(api) {
  const reached = new Set();

  async function ask(type, shape) {
    const data = await api.query(`${type.name.toLowerCase()} ${selectionOf(type, [shape])}`);
    expect.soft(data).toMatchObject(answerOf(type, shape));
    record(type, data);
  }

  /** The first event that arrives. */
  async function subscribe(shape) {
    const type = schema.getSubscriptionType();
    const { events, errors, close } = subscribeOverWs(
      api.url,
      `subscription ${selectionOf(type, [shape])}`,
    );
    await expect.poll(() => events.length + errors.length).toBeGreaterThan(0);
    await close();
    const data = { [nameIn(Object.keys(shape)[0])]: events[0] };
    expect.soft(data).toMatchObject(answerOf(type, shape));
    record(type, data);
  }

  function record(declared, value) {
    if (value === null || isLeafType(declared)) return;
    if (Array.isArray(value)) return void value.map((item) => record(declared, item));
    const type = schema.getType(value.__typename) ?? declared;
    for (const [name, inner] of Object.entries(value)) {
      if (name === "__typename" || inner === null || inner?.length === 0) continue;
      reached.add(`${type}.${name}`);
      record(typeOf(type, name), inner);
    }
  }

  return {
    query: (shape) => ask(schema.getQueryType(), shape),
    mutate: (shape) => ask(schema.getMutationType(), shape),
    subscribe,
    /** The fields that no answer has yet had a value for, other than null or an empty one. */
    unreached: () =>
      Object.values(schema.getTypeMap())
        .filter((type) => isObjectType(type) && !type.name.startsWith("__"))
        .flatMap((type) => Object.keys(type.getFields()).map((name) => `${type}.${name}`))
        .filter((field) => !reached.has(field)),
  };
}

const nameIn = (key) => /\w+/.exec(key)[0];
const typeOf = (type, key) => getNamedType(type.getFields()[nameIn(key)].type);
const itemsOf = (shape) => (shape instanceof Including ? shape.items : [shape ?? []].flat());

function selectionOf(declared, shapes) {
  if (isLeafType(declared)) return "";
  const parts = shapes.flatMap(itemsOf).map(({ __typename, ...shape }) => {
    const type = schema.getType(__typename) ?? declared;
    const fields = Object.entries(shape).map(
      ([key, inner]) => `${key} ${selectionOf(typeOf(type, key), [inner])}`,
    );
    return __typename ? `__typename ... on ${type} { ${fields.join(" ")} }` : fields.join(" ");
  });
  return `{ ${[...new Set(parts)].join(" ") || "__typename"} }`;
}

function answerOf(declared, shape) {
  if (shape instanceof Including) {
    const partly = (item) => (isLeafType(declared) ? item : expect.objectContaining(item));
    return expect.arrayContaining(answerOf(declared, shape.items).map(partly));
  }
  if (shape === null || isLeafType(declared)) return shape;
  if (Array.isArray(shape)) return shape.map((item) => answerOf(declared, item));
  const type = schema.getType(shape.__typename) ?? declared;
  return Object.fromEntries(
    Object.entries(shape).map(([key, inner]) =>
      key === "__typename" ? [key, inner] : [nameIn(key), answerOf(typeOf(type, key), inner)],
    ),
  );
}
