import { text } from "node:stream/consumers";
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isRequiredArgument,
  isRequiredInputField,
  parse,
  validate,
} from "graphql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { schema } from "../../../src/graphql/schema.ts";
import { bearer, codesOf, connect, open, post, QUERY, TOKENS } from "../../support/access.ts";
import { openCapgraph } from "../../support/capgraph.ts";
import { startFhir } from "../../support/mock-server.ts";

const SCALARS = { Int: "1", Float: "1", Boolean: "true", DateTime: '"2020-01-01T00:00:00Z"' };

/** The least that a type accepts. No value is a URL, so nothing is fetched. */
function literalOf(wrapped) {
  const type = getNullableType(wrapped);
  if (isListType(type)) return `[${literalOf(type.ofType)}]`;
  if (isEnumType(type)) return type.getValues()[0].name;
  if (!isInputObjectType(type)) return SCALARS[type.name] ?? '"Patient"';
  const fields = Object.values(type.getFields());
  return `{${pairsOf(type.isOneOf ? [fields[0]] : fields.filter(isRequiredInputField))}}`;
}
const pairsOf = (fields) => fields.map(({ name, type }) => `${name}: ${literalOf(type)}`).join();

function callOf({ name, args, type }) {
  const pairs = pairsOf(args.filter(isRequiredArgument));
  return `${name}${pairs && `(${pairs})`}${isLeafType(getNamedType(type)) ? "" : " { __typename }"}`;
}

const FIELDS = ["query", "mutation", "subscription"].flatMap((kind) =>
  Object.values(schema.getRootType(kind).getFields()).map((field) => ({
    kind,
    name: field.name,
    scope: kind !== "mutation" ? "read" : field.name === "reportOutcome" ? "report" : "write",
    query: `${kind} { ${callOf(field)} }`,
  })),
);

const [OK, WHO, NO] = ["allowed", "UNAUTHENTICATED", "FORBIDDEN"];
const CALLERS = [
  { on: "closed", token: undefined, read: WHO, report: WHO, write: WHO },
  { on: "closed", token: "wrong", read: WHO, report: WHO, write: WHO },
  { on: "closed", token: "read-token", read: OK, report: NO, write: NO },
  { on: "closed", token: "report-token", read: NO, report: OK, write: NO },
  { on: "closed", token: "write-token", read: OK, report: OK, write: OK },
  { on: "closed", token: "admin-token", read: OK, report: OK, write: OK },
  { on: "public", token: undefined, read: OK, report: WHO, write: WHO },
  { on: "public", token: "wrong", read: WHO, report: WHO, write: WHO },
];

function verdictOf(result) {
  const refusal = codesOf(result).find((code) => code === WHO || code === NO);
  if (refusal) expect(result.data).toBeUndefined();
  // An error with no path came before any field ran: the operation proved nothing.
  else expect((result.errors ?? []).filter(({ path }) => !path)).toEqual([]);
  return refusal ?? OK;
}

async function overHttp(url, token, { kind, query }) {
  const accept = kind === "subscription" ? "text/event-stream" : "application/json";
  const response = await open(url, { ...bearer(token), accept }, { query });
  if (kind === "subscription" && response.statusCode === 200) return OK;
  const verdict = verdictOf(JSON.parse(/\{.*\}/.exec(await text(response))[0]));
  expect(response.statusCode).toBe({ [OK]: 200, [WHO]: 401, [NO]: 403 }[verdict]);
  expect("www-authenticate" in response.headers).toBe(verdict === WHO);
  return verdict;
}

async function overWs(url, token, { kind, query }) {
  const socket = connect(url, bearer(token));
  const result = socket.run(query);
  // A subscription that is let in says nothing; a refusal comes before a later answer.
  await (kind === "subscription" ? socket.ask(QUERY) : result.done);
  return verdictOf(result);
}

const servers = {};
beforeAll(async () => {
  servers.closed = await openCapgraph(TOKENS);
  servers.public = await openCapgraph({ ...TOKENS, publicRead: true });
});
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

describe.each([
  ["HTTP and SSE", overHttp],
  ["WebSocket", overWs],
])("over %s", (_transport, attempt) => {
  test.each(FIELDS)("$kind $name needs $scope", async (field) => {
    expect(validate(schema, parse(field.query)).map(String)).toEqual([]);
    for (const { on, token, [field.scope]: expected } of CALLERS)
      expect(await attempt(servers[on].url, token, field), `${token} on ${on}`).toBe(expected);
  });
});

const isSource = ({ type }) => getNamedType(type).name === "StatementSource";
const SOURCES = Object.values(schema.getQueryType().getFields()).flatMap((field) =>
  field.args.filter(isSource).map((arg) => ({ field, arg, name: `${field.name}(${arg.name})` })),
);

test.each(SOURCES)("a stranger cannot make $name fetch a URL", async ({ field, arg }) => {
  const mock = await startFhir();
  const options = { ...TOKENS, publicRead: true, allowNetworks: ["127.0.0.1"] };
  const { url, close } = await openCapgraph({ ...options, servers: ["examples/statements"] });
  const others = field.args.filter((other) => other !== arg && isRequiredArgument(other));
  const pairs = pairsOf(others).replaceAll('document: "Patient"', 'server: "hospital"');
  const query = `{ ${field.name}(${arg.name}: {url: "${mock.url}"} ${pairs}) { __typename } }`;
  try {
    expect(codesOf(await post(url, {}, query))).toEqual([WHO]);
    expect(mock.requests).toEqual([]);
    await post(url, bearer("read-token"), query);
    expect(mock.count("metadata")).toBeGreaterThan(0);
  } finally {
    await close();
  }
});
