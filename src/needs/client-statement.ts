import { demandsOf } from "../analysis/check/demands.ts";
import { sideOf } from "../analysis/check/side.ts";
import type { Demand } from "../analysis/check/stated.ts";
import { forbids, reaches, weakened } from "../analysis/check/strength.ts";
import { atOnce } from "../analysis/steps.ts";
import type { Knowledge } from "../capability/knowledge.ts";
import { DocumentError } from "../statement/errors.ts";
import type { Statement } from "../statement/model.ts";
import { expressionIn } from "./expression.ts";
import type { Tally } from "./tally.ts";

/** With repeats, and with what is optional. */
const MAX_DEMANDS = 100_000;

export function tallyClientStatement(
  statement: Statement,
  knowledge: Knowledge,
  tally: Tally,
): void {
  refuseServer(statement);
  const all = atOnce(demandsOf(statement, knowledge, undefined, refuseTooMany));
  const demands = all.demands.map((demand): Demand => {
    const parent = isType(demand) ? undefined : all.resources.get(demand.resource ?? "");
    return { ...demand, expectation: weakened(demand.expectation, parent?.expectation ?? "SHALL") };
  });
  // A guide's client may choose among the types, so that only its format and the like are SHALL.
  const binds = demands.some((each) => each.expectation === "SHALL" && isSpecific(each));
  const taken: Demand[] = [];
  for (const demand of demands) {
    const level = !binds && isSpecific(demand) ? "SHOULD" : "SHALL";
    if (forbids(demand.expectation)) tally.skip("forbidden");
    else if (reaches(demand.expectation, level)) taken.push(demand);
    else tally.skip("optional");
  }
  const implied = new Set(taken.map((each) => (isType(each) ? undefined : each.resource)));
  for (const demand of taken) {
    if (isType(demand) && implied.has(demand.resource)) continue;
    const { text } = demand.anyOf.find((part) => part.text === "format:json") ?? demand.anyOf[0];
    if (expressionIn(text, knowledge) === text) tally.need(text);
    else tally.skip("unwritable");
  }
  for (const _ of all.unresolvedImports) tally.skip("imported");
}

const isType = ({ anyOf }: Demand): boolean => anyOf[0].kind === "RESOURCE";

const isSpecific = ({ resource }: Demand): boolean => resource !== undefined;

function refuseServer(statement: Statement): void {
  const { client, messages, kind } = statement;
  if (sideOf(statement).isClient && (client || messages.length > 0)) return;
  throw new DocumentError(
    kind === "requirements"
      ? "The document is a guide's requirement for servers, not an app's needs. Hold servers against it with capgraph check, or give it as requirement in the API."
      : "The document is a server's CapabilityStatement, not an app's: it has no rest entry for a client alone. Set it beside another server with capgraph compare, or hold servers against it with capgraph check (in the API, as requirement).",
  );
}

function refuseTooMany(count: number): void {
  if (count <= MAX_DEMANDS) return;
  throw new DocumentError(
    `The statement lists more than ${MAX_DEMANDS} capabilities. Give one that lists only what the app uses.`,
  );
}
