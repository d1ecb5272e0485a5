import { buildSchema, isEnumType, isIntrospectionType, isSpecifiedScalarType } from "graphql";
import { expect, test } from "vitest";
import { schema } from "../../src/graphql/schema.ts";

function undescribed(schema) {
  return Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type))
    .flatMap((type) => {
      const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
      return [
        [type.name, type],
        ...members.flatMap((member) => [
          [`${type.name}.${member.name}`, member],
          ...(member.args ?? []).map((arg) => [`${type.name}.${member.name}(${arg.name}:)`, arg]),
        ]),
      ];
    })
    .filter(([, { description }]) => !description?.trim())
    .map(([name]) => name);
}

test("every type, field, argument and enum value has a description", () => {
  expect(undescribed(schema)).toEqual([]);
});

test("the check finds each kind of gap", () => {
  const bare = buildSchema(`
    type Query { "Said." said: Int, unsaid(by: Filter): Int }
    "Said." input Filter { colour: Colour }
    "Said." enum Colour { RED }
  `);
  expect(undescribed(bare)).toEqual([
    "Query",
    "Query.unsaid",
    "Query.unsaid(by:)",
    "Filter.colour",
    "Colour.RED",
  ]);
});
