import { type Blocker, rankBlockers } from "../../../analysis/compatibility/blockers.ts";
import { countServers, coverageOf } from "../../../analysis/compatibility/counts.ts";
import { missingIn } from "../../../analysis/compatibility/fit.ts";
import { atOnce } from "../../../analysis/steps.ts";
import type { Answer } from "../../../capability/answer.ts";
import {
  compatibilityOf,
  countOrganizations,
  type ShapeFit as FleetFit,
  shapeFitsOf,
} from "../../../fleet/apps/compatibility.ts";
import { knownNeedsOf } from "../../../fleet/apps/known-needs.ts";
import { findServers } from "../../../fleet/query/find.ts";
import { ORGANIZATIONS } from "../../../fleet/query/organizations.ts";
import { SHAPES } from "../../../fleet/query/shape-index.ts";
import { nameOf } from "../../../fleet/query/shapes.ts";
import { NOT_READ_YET } from "../../client/unread.ts";
import { survey } from "../../survey.ts";
import type { SurveyFlags } from "../../survey-flags.ts";
import {
  type Asked,
  blockersWanted,
  byId,
  type Compatibility,
  type JudgedServer,
  type ListedBlocker,
  listsServers,
  type Said,
  type ShapeFit,
  type UnreadServer,
} from "./result.ts";

/** What a service would answer, from the functions that it uses. */
export async function askSurvey(asked: Asked, flags: SurveyFlags): Promise<Compatibility> {
  const fleet = await survey(flags);
  const { view } = fleet;
  await view.indexes.prepare([SHAPES, ORGANIZATIONS]);
  const needs = knownNeedsOf(fleet, { capabilities: asked.needs });
  const found = await compatibilityOf(
    view,
    needs,
    () => findServers(fleet, {}),
    asked.allowUnknown,
  );

  const servers: JudgedServer[] = [];
  const unreadServers: UnreadServer[] = [];
  for (const { registration, state, group } of fleet.servers) {
    const { id, name, baseUrl = null } = registration;
    const { code, message } = state.fetch.error ?? NOT_READ_YET;
    const verdict = found.standingOf(group);
    if (verdict) servers.push({ id, name, baseUrl, shape: { id: group.shapeId ?? "" }, verdict });
    else unreadServers.push({ id, name, baseUrl, error: { code, message } });
  }
  const byServer = countServers(found.fitted, found.unread);
  return {
    byServer,
    byOrganization: countOrganizations(found),
    needs: atOnce(coverageOf(needs, found.fitted)),
    blockers: atOnce(rankBlockers(needs, found.fitted, blockersWanted(asked))).map(listedBlocker),
    shapes: await Promise.all(shapeFitsOf(view, found).map(listedFit)),
    servers: listsServers(asked, byServer) ? servers.sort(byId) : [],
    unreadServers: unreadServers.sort(byId),
  };
}

const saidIn = ({ capability, verdict, reason }: Answer): Said => ({ capability, verdict, reason });

function listedBlocker({ example, ...blocker }: Blocker): ListedBlocker {
  const evidence = example.evidence.map(({ path, quote = null }) => ({ path, quote }));
  return { ...blocker, example: { ...saidIn(example), evidence } };
}

async function listedFit({ shape, count, fit }: FleetFit): Promise<ShapeFit> {
  return {
    shape: { id: shape.id, name: await nameOf(shape), vendor: shape.vendor ?? null },
    serverCount: count,
    verdict: fit.verdict,
    met: fit.met,
    total: fit.total,
    missing: missingIn(fit).map(saidIn),
  };
}
