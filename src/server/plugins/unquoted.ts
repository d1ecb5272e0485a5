import { GraphQLError, Kind, print } from "graphql";

/** The parts of GraphQL's reasons that hold names, and no value. */
const REASONS = [
  /^(?:Enum "\w+"|\w+) cannot represent (?:non[- ][\w -]+ value|a non[\w -]+ value|value)/,
  /^Field "\w{1,60}" is not defined by type "\w+"/,
  /^Field "[\w.]+" of required type "[\w[\]!]+" was not provided/,
  /^Field "[\w.]+" (?:for OneOf type "\w+" )?must be non-null/,
  /DateTime takes a date, [\w ,:-]+Z/,
  /^Exactly one key must be specified for OneOf type "\w+"/,
  /^Within OneOf Input Object type "\w+", exactly one field must be specified/,
  /^Expected (?:value of )?(?:non-null(?:able)? )?type "[\w[\]!]+"(?: not to be null| to be an object| to include required field "\w+"| not to include unknown field "\w{1,60}")?/,
];
const NOT_IN_ENUM = / does not exist in "(\w+)" enum\.( Did you mean [\w ",]+\?)?$/;

/** The error without what it quotes of a request's variables, which may be search values or documents. */
export function unquoted(error: GraphQLError): GraphQLError {
  // Yoga puts the complaint of JSON.parse here, and that quotes the body.
  const { originalError: complaint, ...extensions } = error.extensions;
  const [node] = error.nodes ?? [];
  if (node?.kind !== Kind.VARIABLE_DEFINITION || !error.message.includes("got invalid value"))
    return complaint ? new GraphQLError(error.message, { extensions }) : error;
  const reason = error.originalError?.message ?? "";
  const path = / at "([\w.[\]]+)"; $/.exec(error.message.slice(0, -reason.length).slice(-200))?.[1];
  const variable = `Variable "${print(node.variable)}" of type "${print(node.type)}"`;
  return new GraphQLError(
    `${variable} got an invalid value${path ? ` at "${path}"` : ""}.${safePartOf(reason)}`,
    { nodes: node, extensions: { code: "BAD_USER_INPUT", ...extensions } },
  );
}

function safePartOf(reason: string): string {
  const [, type, hint = ""] = NOT_IN_ENUM.exec(reason.slice(-500)) ?? [];
  if (type) return ` It is not a value of the enum "${type}".${hint}`;
  const part = REASONS.map((pattern) => pattern.exec(reason)?.[0]).find(Boolean);
  return part ? ` ${part}.` : "";
}
