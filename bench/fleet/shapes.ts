import { vendorOf } from "../../src/statement/vendors.ts";
import { seededRandom } from "../../test/support/random.ts";
import { compile, type Template } from "./template.ts";
import type { RawResource, RawSmart, RawStatement, Vendor } from "./vendor.ts";
import { xmlOf } from "./xml.ts";

/** One variant of a vendor's product. */
export interface Shape {
  readonly statement: RawStatement;
  readonly smart: RawSmart;
  readonly isXml: boolean;
  readonly vendorName?: string;
  /** A capability that none of the vendor's other variants has. */
  readonly mark: string;
  readonly metadata: Template;
  readonly wellKnown: Template;
}

/** Each variant is the vendor's statement with a few things switched off, and one added. */
export function createShape(vendor: Vendor, variant: number): Shape {
  const random = seededRandom(variant * 7919 + 1);
  const [rest, ...otherRests] = vendor.statement.rest;
  const [first, ...others] = rest.resource as [RawResource, ...RawResource[]];
  const added = { name: `variant-${variant}`, type: "token" };
  const resource = [
    { ...first, searchParam: [...(first.searchParam ?? []), added] },
    ...(variant === 0 ? others : others.flatMap((each) => reduced(each, random))),
  ];
  const { software, publisher, copyright } = vendor.statement;
  const statement: RawStatement = {
    ...vendor.statement,
    ...(software && { software: { ...software, version: `${1 + (variant % 4)}.0` } }),
    rest: [{ ...rest, resource }, ...otherRests],
  };
  const isXml = vendor.format === "xml";
  const json = (tree: object) => JSON.stringify(tree, null, vendor.format === "pretty" ? 2 : 0);
  return {
    statement,
    smart: vendor.smart,
    isXml,
    vendorName: vendorOf({ software: software?.name, publisher, copyright }),
    mark: `${first.type}?${added.name}`,
    metadata: compile(() => (isXml ? xmlOf(statement) : json(statement))),
    wellKnown: compile(() => json(vendor.smart)),
  };
}

function reduced(resource: RawResource, random: () => number): RawResource[] {
  const chance = random();
  if (chance < 0.03) return [];
  const list = chance < 0.08 ? "interaction" : chance < 0.13 ? "searchParam" : undefined;
  const items = list && resource[list];
  if (!items || items.length < 2) return [resource];
  return [{ ...resource, [list]: items.toSpliced(Math.floor(random() * items.length), 1) }];
}
