import assert from "node:assert/strict";
import { seededRandom } from "../../test/support/random.ts";
import type { Bench } from "../bench.ts";
import type { Fleet } from "../fleet/fleet.ts";
import { PARAMS } from "../fleet/generated-resources.ts";
import { median } from "../harness.ts";
import { interactionAsk, oneOf, supporting } from "../questions.ts";
import { figure, reportAmount } from "../report.ts";
import { type Data, type Service, startCapgraph } from "../service.ts";

const COMPATIBILITY = `query ($needs: Needs!) { compatibility(needs: $needs) {
  byServer { yes no unknown unread }
  byOrganization { yes no unknown unread }
  needs { capability yes no unknown }
  blockers { capability needs blocks unlocks }
  shapes { totalCount nodes { shape { id name } serverCount verdict met total missing { capability verdict reason } } }
} }`;
const PASSING =
  "query ($where: ServerFilter) { servers(where: $where) { totalCount unknownCount } }";

/** Those that US Core has, which are what apps ask for. */
const TYPES = `AllergyIntolerance CarePlan CareTeam Condition Coverage Device DiagnosticReport
  DocumentReference Encounter Goal Immunization Location MedicationRequest Observation Organization
  Patient Practitioner Procedure RelatedPerson ServiceRequest`.split(/\s+/);
const NEEDS = 100;
const ROUNDS = 9;

export async function run({ fleet, sweptDatabase }: Bench): Promise<void> {
  const service = await startCapgraph(await sweptDatabase());
  const random = seededRandom(5);
  const app = new Set<string>();
  while (app.size < NEEDS) app.add(drawNeed(random));
  const capabilities = [...app];

  const first = await timed(service, { capabilities });
  await check(service, fleet, first.found, { supports: capabilities });
  reportAmount(`The first \`compatibility\` of ${NEEDS} needs after a start`, first.ms, "ms", 5000);
  reportAmount(
    "The same, asked again",
    await medianMs(service, () => ({ capabilities })),
    "ms",
    100,
  );
  const edited = () => ({ capabilities: [...capabilities.slice(1), drawNeed(random)] });
  reportAmount(
    "The same, with one need changed each time",
    await medianMs(service, edited),
    "ms",
    100,
  );

  const requirement = await loadGuide(service, fleet);
  const guide = await timed(service, { requirement });
  await check(service, fleet, guide.found, { conformsTo: requirement });
  const size = figure(guide.found.needs.length);
  reportAmount(`The first \`compatibility\` with a guide of ${size} needs`, guide.ms, "ms", 5000);
  reportAmount(
    "The same, asked again",
    await medianMs(service, () => ({ requirement })),
    "ms",
    100,
  );
  reportAmount("Peak memory after those apps", service.peakMb(), "MB", 400);
  await service.stop();
}

/** Mostly searches by patient and a little more, as in a recording of an app. */
function drawNeed(random: () => number): string {
  const [type, form] = [oneOf(TYPES, random), random()];
  if (form < 0.25) return `GET ${type}/{id}`;
  if (form < 0.3) return `POST ${type}`;
  const params = PARAMS.filter((name) => random() < (name === "patient" ? 0.85 : 0.2)).sort();
  if (random() < 0.15) params.push("_sort");
  if (random() < 0.1) params.push(`_revinclude=Provenance:target`);
  return `GET ${type}?${params.join("&") || "_id"}`;
}

/** What the commonest statement has on those types. */
async function loadGuide(service: Service, { shapes }: Fleet): Promise<{ requirement: string }> {
  const { fhirVersion, rest } = (shapes[0] as Fleet["shapes"][number]).statement;
  const resource = rest[0].resource.filter(({ type }) => TYPES.includes(type));
  const document = JSON.stringify({
    resourceType: "CapabilityStatement",
    id: "guide",
    url: "https://guide.example/server",
    kind: "requirements",
    fhirVersion,
    rest: [{ mode: "server", resource }],
  });
  await service.query(
    "mutation ($document: String!) { loadDefinitions(document: $document) { loaded } }",
    { document },
  );
  return { requirement: "guide" };
}

async function timed(service: Service, needs: object): Promise<{ ms: number; found: Data }> {
  const start = performance.now();
  const { compatibility } = await service.query(COMPATIBILITY, { needs });
  return { ms: performance.now() - start, found: compatibility };
}

async function medianMs(service: Service, next: () => object): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push((await timed(service, next())).ms);
  return median(times);
}

/** Reads against a plain scan, and the whole against the filter that asks the same. */
async function check(service: Service, fleet: Fleet, found: Data, where: object): Promise<void> {
  const { yes, no, unknown, unread } = found.byServer;
  assert.equal(yes + no + unknown, fleet.working.length);
  assert.equal(unread, fleet.tenants.length - fleet.working.length);
  const { servers } = await service.query(PASSING, { where });
  assert.deepEqual(servers, { totalCount: yes, unknownCount: unknown + unread });
  for (const need of found.needs) {
    const [, read, ofGuide] = /^GET (\w+)\/\{id\}$|^(\w+)\.read$/.exec(need.capability) ?? [];
    const type = read ?? ofGuide;
    if (!type) continue;
    const declaring = supporting(fleet.working, [interactionAsk(type, "read")]).length;
    assert.equal(need.yes + need.unknown, declaring);
  }
}
