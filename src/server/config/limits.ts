import { z } from "zod";
import { about, liftable, size } from "./values.ts";

const bytes = (usual: string, description: string) =>
  size.prefault(usual).meta(about(description, usual));

const count = (usual: number, description: string, most = Number.MAX_SAFE_INTEGER) =>
  z
    .int("Give a whole number.")
    .min(1, "Give 1 or more.")
    .max(most, `Give ${most} or less.`)
    .default(usual)
    .meta(about(description, usual));

export const limitsSchema = z.strictObject({
  statementBytes: bytes("32MB", "A statement's size, after decompression."),
  statementItems: count(
    25_000,
    "The items in any list of a statement, and all its profiles or operations.",
  ),
  documentDepth: count(100, "How many levels a statement or an import may nest.", 1000),
  yamlAliases: count(100, "How many times a YAML document's aliases may be expanded."),
  importBytes: bytes("100MB", "The size of a directory or a registration file."),
  importRows: count(500_000, "The rows of a directory or a registration file."),
  packageBytes: bytes("500MB", "What a FHIR package unpacks to."),
  requestBytes: bytes("200MB", "The size of a request's body or a WebSocket message."),
  anonymousRequestBytes: bytes("4MB", "The same, with no token, on a server that has tokens."),
  queryBytes: bytes("1MB", "The size of a query's text, without its variables."),
  queryTokens: count(2000, "A query's tokens, and its selections with fragments written out."),
  queryDepth: count(20, "How many levels a query's fields may nest."),
  queryAliases: count(100, "A query's aliases, with fragments written out."),
  queryCost: count(1_000_000, "A query's cost: about the number of values in its answer."),
  answerBytes: bytes("64MB", "An answer's size: its text, and a little for each object and field."),
  pageSize: count(1000, "The most that `first` or `last` may be."),
  expressions: count(500, "Capability expressions in one query."),
  expressionLength: count(2000, "Characters in one capability expression."),
  onDemandUrls: count(10, "Different URLs that one query may have fetched."),
  subscriptionsPerConnection: count(100, "Open subscriptions on one connection."),
  subscriptions: count(10_000, "Open subscriptions on one node."),
  requestsPerMinute: liftable(z.int().min(1, "Give 1 or more, or unlimited."), "a whole number")
    .optional()
    .meta(about("For each client. By default 3,000, and unlimited on loopback.", 600)),
});

export type Limits = z.output<typeof limitsSchema>;
