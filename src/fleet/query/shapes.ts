import { groupBy } from "../../capability/memo.ts";
import { InputError } from "../../domain/errors.ts";
import { snippet } from "../../statement/errors.ts";
import type { Shape } from "../../statement/model.ts";
import { compareKeys, type SortKey } from "../state/order.ts";
import type { Server } from "../state/shape-group.ts";
import type { View } from "../state/view.ts";
import type { Found } from "./find.ts";
import { type Counts, type Members, SHAPES } from "./shape-index.ts";
import { namesOf } from "./shape-names.ts";
import { largestFirst, type Tally } from "./tallies.ts";

/** A shape that some servers have. All of it is worked out over the whole fleet. */
export interface FleetShape {
  readonly id: string;
  /** With a stand-in for the address of each of its servers. */
  readonly shape: Shape;
  /** The commonest among its servers that have one. */
  readonly vendor?: string;
  readonly members: Members;
  readonly family: Family;
}

/** The shapes of one release from one vendor, or with no vendor, from one software. */
interface Family {
  /** Such as `Epic R4`. */
  readonly label: string;
  /** The commonest first. */
  readonly shapes: FleetShape[];
  names?: Promise<Map<string, string>>;
}

export interface ShapeCount {
  readonly key: SortKey;
  readonly shape: FleetShape;
  readonly serverCount: number;
}

const catalogs = new WeakMap<object, { version: number; shapes: Map<string, FleetShape> }>();
const examples = new WeakMap<FleetShape, Server | undefined>();

/** By id. Where the fleet may have changed much, prepare the index `SHAPES` first. */
export function shapesIn(view: Pick<View, "indexes" | "shapes">): ReadonlyMap<string, FleetShape> {
  const index = view.indexes.get(SHAPES);
  const known = catalogs.get(index);
  if (known?.version === index.version) return known.shapes;

  const shapes = new Map<string, FleetShape>();
  const families = new Map<string, Family>();
  const keyOf = ([id, { servers }]: [string, Members]): SortKey => [-servers.size, id];
  for (const [id, members] of [...index.byId].sort((a, b) => compareKeys(keyOf(a), keyOf(b)))) {
    const shape = view.shapes.get(id);
    if (!shape) continue;
    const vendor = commonest(members.vendors);
    const maker = vendor ?? snippet(commonest(members.software) ?? "Unnamed software", 40);
    const label = shape.release ? `${maker} ${shape.release}` : maker;
    const family = families.get(label) ?? { label, shapes: [] };
    const listed = { id, shape, vendor, members, family };
    families.set(label, family);
    family.shapes.push(listed);
    shapes.set(id, listed);
  }
  catalogs.set(index, { version: index.version, shapes });
  return shapes;
}

/** The shapes of these servers, the commonest first. */
export function countShapes(view: Pick<View, "indexes" | "shapes">, found: Found): ShapeCount[] {
  const shapes = shapesIn(view);
  const counts: ShapeCount[] = [];
  for (const [id, groups] of groupBy(found.groups, ({ group }) => group.shapeId ?? "")) {
    const shape = shapes.get(id);
    const serverCount = groups.reduce((sum, { count }) => sum + count, 0);
    if (shape) counts.push({ key: [-serverCount, id], shape, serverCount });
  }
  return counts.sort((a, b) => compareKeys(a.key, b.key));
}

export async function nameOf({ id, family }: FleetShape): Promise<string> {
  family.names ??= namesOf(family.label, family.shapes);
  return (await family.names).get(id) ?? family.label;
}

/** The commonest shape of its vendor and release, unless that is this one. */
export function baselineOf({ id, vendor, family }: FleetShape): FleetShape | undefined {
  const baseline = vendor === undefined ? undefined : family.shapes.find((each) => each.vendor);
  return baseline?.id === id ? undefined : baseline;
}

export function versionsOf({ members }: FleetShape): Tally[] {
  return talliesOf(members.versions);
}

/** Of its servers that have its vendor, the first by id. */
export function exampleOf(shape: FleetShape): Server {
  const fits = ({ state: { summary } }: Server): boolean =>
    summary?.shapeId === shape.id && summary.vendor === shape.vendor;
  let first = examples.get(shape);
  if (first && fits(first)) return first;
  first = undefined;
  for (const server of shape.members.servers)
    if (fits(server) && (!first || server.registration.id < first.registration.id)) first = server;
  examples.set(shape, first);
  if (first) return first;
  throw new InputError("This shape's servers changed meanwhile. Ask again.", "NOT_FOUND");
}

function commonest(counts: Counts): string | undefined {
  return talliesOf(counts)[0]?.value;
}

function talliesOf(counts: Counts): Tally[] {
  return Array.from(counts, ([value, count]) => ({ value, count })).sort(largestFirst);
}
