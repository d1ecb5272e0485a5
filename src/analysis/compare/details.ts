import { isPatchFormat } from "../../capability/codes.ts";
import {
  findParam,
  findResource,
  paramsOf,
  resourcesOf,
} from "../../capability/declared/resources.ts";
import type { Part } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import { groupBy, memo, memoWithKnowledge } from "../../capability/memo.ts";
import { operationParts } from "../../capability/operations.ts";
import {
  canonicalPart,
  combinationPart,
  formatPart,
  includePart,
  interactionPart,
  patchFormatPart,
  resourcePart,
  searchParamPart,
} from "../../capability/parts.ts";
import type { Expected, Resource, Rest, Statement } from "../../statement/model.ts";
import { portableDefinition } from "../../statement/tenant.ts";
import { type Difference, ofValue, type Severity, spell } from "./difference.ts";
import { valuesOf } from "./fields.ts";
import { pathOf } from "./paths.ts";
import type { Located } from "./same-server.ts";

/** The differences within capabilities that both sides have. */
export function detailDifferences(
  left: Located,
  right: Located,
  knowledge: Knowledge,
): Difference[] {
  return [
    ...resourceDifferences(left.statement, right.statement),
    ...paramDifferences(left, right),
    ...operationDifferences(left, right, knowledge),
    ...expectationDifferences(left.statement, right.statement, knowledge),
  ];
}

const PARAM_FIELDS = ["type", "definition", "documentation"] as const;

type Value = string | undefined;

function ofField(part: Part, field: string, severity: Severity, left: Value, right: Value) {
  if (left === right) return [];
  const capability = field === "documentation" ? undefined : part.text;
  return ofValue({ path: `${pathOf(part)}.${field}`, capability }, severity, left, right);
}

function* resourceDifferences(left: Statement, right: Statement): Iterable<Difference> {
  const policies = (resource: Resource) => spell(valuesOf(resource.referencePolicies));
  for (const from of resourcesOf(left).values()) {
    const to = findResource(right, from.type);
    if (!to) continue;
    const part = resourcePart(from.type);
    yield* ofField(part, "referencePolicy", "WARNING", policies(from), policies(to));
    yield* ofField(part, "documentation", "INFO", from.documentation, to.documentation);
    for (const key of ["versioning", "conditionalRead", "conditionalDelete"] as const) {
      const severity = to[key] === "full-support" || to[key] === "multiple" ? "INFO" : "WARNING";
      if (from[key] && to[key]) yield* ofField(part, key, severity, from[key], to[key]);
    }
  }
}

function* paramDifferences(left: Located, right: Located): Iterable<Difference> {
  for (const owner of ownersOf(left.statement)) {
    const resource = "type" in owner ? owner : undefined;
    const other = resource && findResource(right.statement, resource.type);
    if (resource && !other) continue;
    // A parameter may move between a type and the list for all types.
    for (const name of new Set([...paramsOf(owner).keys(), ...paramsOf(other ?? owner).keys()])) {
      const from = findParam(left.statement, resource, name);
      const to = findParam(right.statement, other, name);
      if (!from || !to || PARAM_FIELDS.every((key) => from[key] === to[key])) continue;
      const part = searchParamPart(resource?.type, name);
      const typeSeverity = from.type ? (to.type ? "ERROR" : "WARNING") : "INFO";
      yield* ofField(part, "type", typeSeverity, from.type, to.type);
      yield* ofDefinitions(part, [left, [from]], [right, [to]]);
      yield* ofField(part, "documentation", "INFO", from.documentation, to.documentation);
    }
  }
}

function* operationDifferences(
  left: Located,
  right: Located,
  knowledge: Knowledge,
): Iterable<Difference> {
  const others = operationsByPart(right.statement, knowledge);
  const documentation = (listed: readonly { documentation?: string }[]) =>
    spell(listed.flatMap((each) => each.documentation ?? []));
  for (const [text, from] of operationsByPart(left.statement, knowledge)) {
    const [to, part] = [others.get(text), from[0]?.part];
    if (!to || !part) continue;
    yield* ofDefinitions(part, [left, from], [right, to]);
    yield* ofField(part, "documentation", "INFO", documentation(from), documentation(to));
  }
}

type Defined = [Located, readonly { readonly definition?: string }[]];

function ofDefinitions(part: Part, left: Defined, right: Defined): Difference[] {
  const written = ([, listed]: Defined) => listed.flatMap(({ definition }) => definition ?? []);
  const portable = (defined: Defined) => {
    const [{ statement, baseUrl }] = defined;
    return spell(written(defined).map((url) => portableDefinition(url, statement, baseUrl)));
  };
  const [from, to] = [spell(written(left)), spell(written(right))];
  if (from === to || portable(left) === portable(right)) return [];
  if (from && to) return ofField(part, "definition", "WARNING", from, to);
  // One that is only given, or no longer given, changes nothing that a client can do.
  return ofValue({ path: `${pathOf(part)}.definition` }, "INFO", from, to);
}

function* expectationDifferences(
  left: Statement,
  right: Statement,
  knowledge: Knowledge,
): Iterable<Difference> {
  if (!hasExpectations(left) && !hasExpectations(right)) return;
  const others = markedByPart(right, knowledge);
  for (const [text, { part, expectation }] of markedByPart(left, knowledge)) {
    const to = others.get(text);
    if (to) yield* ofField(part, "expectation", "WARNING", expectation, to.expectation);
  }
}

function ownersOf(statement: Statement): (Rest | Resource)[] {
  return statement.server ? [statement.server, ...resourcesOf(statement).values()] : [];
}

const operationsByPart = memoWithKnowledge((statement: Statement, knowledge) => {
  const placed = ownersOf(statement).flatMap((owner) =>
    owner.operations.flatMap((operation) =>
      operationParts(statement, operation, "type" in owner ? owner.type : undefined, knowledge).map(
        (part) => ({ ...operation, part }),
      ),
    ),
  );
  return groupBy(placed, ({ part }) => part.text);
});

/** Most statements have none, and are spared the walk below. */
const hasExpectations = memo(({ server, formats, patchFormats }: Statement) =>
  JSON.stringify([server, formats, patchFormats]).includes('"expectation":'),
);

const markedByPart = memoWithKnowledge((statement: Statement, knowledge) => {
  const marked = new Map<string, { part: Part; expectation?: string }>();
  function mark(part: Part | undefined, { expectation }: Expected): void {
    if (!part) return;
    // Of repeats, the same one must count whatever their order.
    const [first] = [marked.get(part.text)?.expectation, expectation].sort();
    marked.set(part.text, { part, expectation: first });
  }
  for (const format of statement.formats) {
    const part = formatPart(format.value);
    if (!isPatchFormat(part.code)) mark(part, format);
  }
  for (const format of statement.patchFormats) mark(patchFormatPart(format.value), format);
  for (const each of [...operationsByPart(statement, knowledge).values()].flat())
    mark(each.part, each);
  for (const owner of ownersOf(statement)) {
    const type = "type" in owner ? owner.type : undefined;
    for (const each of owner.interactions) mark(interactionPart(type, each.value), each);
    for (const each of owner.searchParams) mark(searchParamPart(type, each.name), each);
    if (!("type" in owner)) continue;
    mark(resourcePart(owner.type), owner);
    for (const each of owner.flags) mark(interactionPart(type, each.value), each);
    for (const each of owner.searchCombinations) mark(combinationPart(type, each.required), each);
    for (const each of owner.searchIncludes) mark(includePart(type, "_include", each.value), each);
    for (const each of owner.searchRevIncludes)
      mark(includePart(type, "_revinclude", each.value), each);
    for (const each of owner.supportedProfiles) mark(canonicalPart("PROFILE", each.value), each);
  }
  return marked;
});
