import { candidateOf } from "../analysis/check/candidate.ts";
import { demandsOf } from "../analysis/check/demands.ts";
import { type Blocker, rankBlockers } from "../analysis/compatibility/blockers.ts";
import {
  BEST_FIRST,
  byShape,
  Counter,
  type Coverage,
  countServers,
  coverageOf,
  type VerdictCounts,
} from "../analysis/compatibility/counts.ts";
import { needsOfQuestions } from "../analysis/compatibility/expressions.ts";
import { fitOf, missingIn } from "../analysis/compatibility/fit.ts";
import { needsOfGuide } from "../analysis/compatibility/guide.ts";
import type { Needs } from "../analysis/compatibility/needs.ts";
import { atOnce } from "../analysis/steps.ts";
import type { Answer, Verdict } from "../capability/answer.ts";
import { ExpressionError } from "../capability/expression.ts";
import { groupBy, memo } from "../capability/memo.ts";
import { parseCapability, parseEach } from "../capability/parse.ts";
import { type NeedsReading, readNeeds as readNeedsWith } from "../needs/read.ts";
import type { Statement } from "../statement/model.ts";
import { shapeOf } from "../statement/shape.ts";
import { type CheckOptions, checkSettingsOf, parsed } from "./arguments.ts";
import { type ContextOptions, type DocumentInput, definitionsOf } from "./context.ts";

export interface CompatibilityServer {
  readonly id: string;
  /** Leave it out for a server that could not be read. */
  readonly statement?: Statement;
  /** Their names. */
  readonly organizations?: readonly string[];
}

/** `level` and `scope` bear only on a guide. */
export interface CompatibilityOptions extends CheckOptions {
  /** Counts a need that a statement cannot settle as met. */
  readonly allowUnknown?: boolean;
  /** Default 10. */
  readonly maxBlockers?: number;
}

/** How far the servers that declare the same capabilities meet the needs. */
export interface ShapeFit {
  /** Their ids. */
  readonly servers: readonly string[];
  readonly verdict: Verdict;
  readonly met: number;
  readonly total: number;
  readonly missing: readonly Answer[];
}

export interface CompatibilityReport {
  readonly byServer: VerdictCounts;
  /** An organization counts under the best verdict among its servers. */
  readonly byOrganization: VerdictCounts;
  /** Each distinct need, in the order given. */
  readonly needs: readonly Coverage[];
  /** What to do without: each gains the most servers, once those before it are gone. */
  readonly blockers: readonly Blocker[];
  /** Those that meet the most first; then the commonest. */
  readonly shapes: readonly ShapeFit[];
  /** What a guide imports that is not among `definitions`. While there are any, no server is surely YES. */
  readonly unresolvedImports: readonly string[];
}

/**
 * What an app needs, from a list of requests, a HAR file, a Postman collection, an `.http` file, a
 * CDS Hooks discovery document or a client's CapabilityStatement. No id, value or token is kept.
 * @throws {DocumentError} if the input is none of those, or holds no FHIR request.
 */
export function readNeeds(input: DocumentInput, options: ContextOptions = {}): NeedsReading {
  return readNeedsWith(input, definitionsOf(options).knowledge);
}

/**
 * Where an app will run. `needs` is a list of expressions, or a guide's requirement statement.
 * @throws {ExpressionError} if the list is empty or holds a malformed expression.
 */
export function compatibility(
  servers: readonly CompatibilityServer[],
  needs: readonly string[] | Statement,
  options: CompatibilityOptions = {},
): CompatibilityReport {
  const { allowUnknown = false, maxBlockers = 10 } = options;
  if (!Array.isArray(servers) || !servers.every((server) => typeof server?.id === "string"))
    throw new TypeError("Give the servers as an array of { id, statement }.");
  if (!(maxBlockers >= 0)) throw new RangeError("maxBlockers must be 0 or more.");
  const asked = needsOf(needs, options);
  const { knowledge } = definitionsOf(options);

  const read = servers.filter(({ statement }) => statement !== undefined);
  const shapes = groupBy(read, ({ statement }) => shapeJsonOf(parsed(statement as Statement)));
  const fitted = [...shapes.values()].map((members, at) => {
    const candidate = candidateOf(members[0]?.statement as Statement, knowledge);
    const fit = atOnce(fitOf(candidate, asked, allowUnknown));
    return { fit, members, count: members.length, shapeId: String(at).padStart(9, "0") };
  });
  const verdicts = new Map(
    fitted.flatMap(({ fit, members }) => members.map((server) => [server, fit.verdict] as const)),
  );
  return {
    byServer: countServers(fitted, servers.length - read.length),
    byOrganization: countOrganizations(servers, verdicts),
    needs: atOnce(coverageOf(asked, fitted)),
    blockers: atOnce(rankBlockers(asked, fitted, maxBlockers)),
    shapes: byShape(fitted, ({ shapeId }) => shapeId).map(({ fit, items }) => ({
      servers: items.flatMap(({ members }) => members.map(({ id }) => id)),
      verdict: fit.verdict,
      met: fit.met,
      total: fit.total,
      missing: missingIn(fit),
    })),
    unresolvedImports: asked.unresolvedImports,
  };
}

const shapeJsonOf = memo((statement: Statement) => JSON.stringify(shapeOf(statement)));

function needsOf(given: readonly string[] | Statement, options: CheckOptions): Needs {
  const { knowledge, resolve, ...terms } = checkSettingsOf(options);
  if (!Array.isArray(given)) {
    if (typeof given === "string" || "skipped" in Object(given))
      throw new TypeError(
        "Give the needs as an array, such as the `needs` that readNeeds returns.",
      );
    return needsOfGuide(atOnce(demandsOf(parsed(given as Statement), knowledge, resolve)), terms);
  }
  if (given.length === 0)
    throw new ExpressionError("Give at least one need, such as Patient.read.");
  const parse = (expression: string) => parseCapability(expression, knowledge);
  return needsOfQuestions(parseEach(given, parse), parse);
}

function countOrganizations(
  servers: readonly CompatibilityServer[],
  verdicts: ReadonlyMap<CompatibilityServer, Verdict>,
): VerdictCounts {
  const mentions = servers.flatMap((server) =>
    (server.organizations ?? []).map((name) => ({ name, standing: verdicts.get(server) })),
  );
  const counter = new Counter();
  for (const all of groupBy(mentions, ({ name }) => name.toLowerCase()).values())
    counter.add(BEST_FIRST.find((best) => all.some(({ standing }) => standing === best)));
  return counter.counts;
}
