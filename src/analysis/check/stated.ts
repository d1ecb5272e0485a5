import type { Part } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { resourcePart } from "../../capability/parts.ts";
import type { Expectation, Expected, Resource, Statement } from "../../statement/model.ts";
import { arrange } from "../as-fhir/arrange.ts";
import type { Steps } from "../steps.ts";
import {
  type Asked,
  askedAtTop,
  askedOfResource,
  askedOfSecurity,
  askedOfSystem,
  type Details,
} from "./asked.ts";
import { sideOf } from "./side.ts";
import { forbids, strongest } from "./strength.ts";

/** An element that a server may leave out, and with it all that is inside. */
export type Section = "rest" | "security";

export interface Demand {
  /** Any one will do: the unmarked formats, or the spellings of a name. */
  readonly anyOf: readonly [Part, ...Part[]];
  readonly expectation: Expectation;
  /** The statement gave no expectation. */
  readonly assumed: boolean;
  readonly resource?: string;
  readonly within: readonly Section[];
  readonly details?: Details;
}

/** What one statement demands by itself, with repeats. */
export interface Stated {
  readonly demands: Iterable<Demand>;
  readonly sections: Partial<Record<Section, Expectation>>;
}

/** An element, as it bears on the unmarked ones inside it. */
interface Parent {
  /** Its own, or that of an element around it. */
  readonly mark?: Expectation;
  readonly expectation: Expectation;
  readonly within: readonly Section[];
  readonly type?: string;
}

const TOP: Parent = { expectation: "SHALL", within: [] };

export function* statedBy(statement: Statement, knowledge: Knowledge): Steps<Stated> {
  const side = sideOf(statement);
  if (!side.rest)
    return { demands: demandsFrom(askedAtTop(statement, side, knowledge), TOP), sections: {} };
  const { rest, unplacedProfiles: profiles } = yield* arrange(statement, side.rest, knowledge);
  const shape = { ...statement, profiles, server: rest };
  const system = parentOf(rest.expectation, [], ["rest"]);
  const security = parentOf(
    rest.security?.expectation ?? rest.expectation,
    rest.security?.services ?? [],
    ["rest", "security"],
  );
  function* demands(): Iterable<Demand> {
    yield* demandsFrom(askedAtTop(shape, side, knowledge), TOP);
    yield* demandsFrom(askedOfSecurity(rest, statement), security);
    yield* demandsFrom(askedOfSystem(shape, rest, knowledge), system);
    for (const resource of rest.resources) {
      const { type, expectation = rest.expectation } = resource;
      const parent = { ...parentOf(expectation, childrenOf(resource), system.within), type };
      yield* demandsFrom([[resourcePart(type), resource]], parent);
      yield* demandsFrom(askedOfResource(shape, resource, side, knowledge), parent);
    }
  }
  const sections = { rest: system.expectation, security: rest.security && security.expectation };
  return { demands: demands(), sections };
}

/** With no mark, it is as strong as the strongest thing in it that is marked as wanted. */
function parentOf(
  mark: Expectation | undefined,
  children: readonly Expected[],
  within: readonly Section[],
): Parent {
  const wanted = children.flatMap(({ expectation: each }) => (each && !forbids(each) ? each : []));
  // A type that is listed only to forbid something on it is not asked for.
  const onlyForbids =
    children.length > 0 && children.every((each) => forbids(each.expectation ?? "SHALL"));
  return {
    mark,
    expectation: mark ?? strongest(wanted) ?? (onlyForbids ? "MAY" : "SHALL"),
    within,
  };
}

function childrenOf(resource: Resource): Expected[] {
  return [
    resource.baseProfile?.expectation ? resource.baseProfile : [],
    resource.supportedProfiles,
    resource.interactions,
    resource.flags,
    resource.versioningExpectation ? { expectation: resource.versioningExpectation } : [],
    resource.referencePolicies,
    resource.searchParams,
    resource.searchCombinations,
    resource.searchIncludes,
    resource.searchRevIncludes,
    resource.operations,
  ].flat();
}

function* demandsFrom(asked: Iterable<Asked>, parent: Parent): Iterable<Demand> {
  for (const [parts = [], { expectation }, unmarked, details] of asked) {
    const [first, ...others] = [parts].flat();
    if (!first) continue;
    const assumption =
      unmarked === "MAY" ? unmarked : (parent.mark ?? unmarked ?? parent.expectation);
    yield {
      anyOf: [first, ...others],
      expectation: expectation ?? assumption,
      assumed: expectation === undefined,
      resource: first.resource ?? parent.type,
      within: parent.within,
      details,
    };
  }
}
