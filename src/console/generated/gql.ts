/* eslint-disable */
import * as types from './graphql.ts';
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';

/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  subscription LiveEvents {\n    events { __typename cursor serverId }\n  }\n": typeof types.LiveEventsDocument,
    "\n  query ActivityEvents($kinds: [EventKind!], $after: String, $before: String) {\n    events(last: 50, kinds: $kinds, after: $after, before: $before) {\n      pageInfo { hasPreviousPage }\n      nodes {\n        __typename\n        cursor\n        at\n        serverId\n        server { name }\n        ... on HealthEvent { previous current reason }\n        ... on RegistryEvent { change }\n        ... on CapabilitiesEvent {\n          changes { breaking added removed differences { capability change message } }\n        }\n      }\n    }\n  }\n": typeof types.ActivityEventsDocument,
    "\n  mutation FleetImport($document: String!, $dryRun: Boolean!) {\n    importServers(document: $document, dryRun: $dryRun) {\n      created\n      updated\n      unchanged\n      skipped\n      rows(first: 20) { ...FleetImportRow }\n      skippedRows: rows(first: 20, outcome: SKIPPED) { ...FleetImportRow }\n      userErrors { message }\n    }\n  }\n  fragment FleetImportRow on ImportRow { row name baseUrl outcome reason }\n": typeof types.FleetImportDocument,
    "\n  query FleetChoices {\n    aggregate {\n      releases { value }\n      guides { value }\n      vendors { value }\n      tags { value }\n    }\n  }\n": typeof types.FleetChoicesDocument,
    "\n  query FleetServers(\n    $where: ServerFilter, $orderBy: ServerOrder\n    $first: Int, $after: String, $last: Int, $before: String\n  ) {\n    servers(\n      where: $where, orderBy: $orderBy\n      first: $first, after: $after, last: $last, before: $before\n    ) {\n      totalCount\n      unknownCount\n      pageInfo { hasPreviousPage hasNextPage startCursor endCursor }\n      nodes {\n        id\n        name\n        baseUrl\n        tags\n        health { status latencyMs }\n        freshness { error { message } }\n        statement { release vendor software { name version } }\n      }\n    }\n    fleet: aggregate { serverCount }\n  }\n": typeof types.FleetServersDocument,
    "\n  query CapabilitySuggestions($text: String!) {\n    suggestCapabilities(text: $text, first: 8) { capability serverCount }\n  }\n": typeof types.CapabilitySuggestionsDocument,
    "\n  query CapabilitySpelling($text: String!) {\n    aggregate(where: { ids: [] }) { coverage(capabilities: [$text]) { capability } }\n  }\n": typeof types.CapabilitySpellingDocument,
};
const documents: Documents = {
    "\n  subscription LiveEvents {\n    events { __typename cursor serverId }\n  }\n": types.LiveEventsDocument,
    "\n  query ActivityEvents($kinds: [EventKind!], $after: String, $before: String) {\n    events(last: 50, kinds: $kinds, after: $after, before: $before) {\n      pageInfo { hasPreviousPage }\n      nodes {\n        __typename\n        cursor\n        at\n        serverId\n        server { name }\n        ... on HealthEvent { previous current reason }\n        ... on RegistryEvent { change }\n        ... on CapabilitiesEvent {\n          changes { breaking added removed differences { capability change message } }\n        }\n      }\n    }\n  }\n": types.ActivityEventsDocument,
    "\n  mutation FleetImport($document: String!, $dryRun: Boolean!) {\n    importServers(document: $document, dryRun: $dryRun) {\n      created\n      updated\n      unchanged\n      skipped\n      rows(first: 20) { ...FleetImportRow }\n      skippedRows: rows(first: 20, outcome: SKIPPED) { ...FleetImportRow }\n      userErrors { message }\n    }\n  }\n  fragment FleetImportRow on ImportRow { row name baseUrl outcome reason }\n": types.FleetImportDocument,
    "\n  query FleetChoices {\n    aggregate {\n      releases { value }\n      guides { value }\n      vendors { value }\n      tags { value }\n    }\n  }\n": types.FleetChoicesDocument,
    "\n  query FleetServers(\n    $where: ServerFilter, $orderBy: ServerOrder\n    $first: Int, $after: String, $last: Int, $before: String\n  ) {\n    servers(\n      where: $where, orderBy: $orderBy\n      first: $first, after: $after, last: $last, before: $before\n    ) {\n      totalCount\n      unknownCount\n      pageInfo { hasPreviousPage hasNextPage startCursor endCursor }\n      nodes {\n        id\n        name\n        baseUrl\n        tags\n        health { status latencyMs }\n        freshness { error { message } }\n        statement { release vendor software { name version } }\n      }\n    }\n    fleet: aggregate { serverCount }\n  }\n": types.FleetServersDocument,
    "\n  query CapabilitySuggestions($text: String!) {\n    suggestCapabilities(text: $text, first: 8) { capability serverCount }\n  }\n": types.CapabilitySuggestionsDocument,
    "\n  query CapabilitySpelling($text: String!) {\n    aggregate(where: { ids: [] }) { coverage(capabilities: [$text]) { capability } }\n  }\n": types.CapabilitySpellingDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 *
 *
 * @example
 * ```ts
 * const query = graphql(`query GetUser($id: ID!) { user(id: $id) { name } }`);
 * ```
 *
 * The query argument is unknown!
 * Please regenerate the types.
 */
export function graphql(source: string): unknown;

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription LiveEvents {\n    events { __typename cursor serverId }\n  }\n"): (typeof documents)["\n  subscription LiveEvents {\n    events { __typename cursor serverId }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ActivityEvents($kinds: [EventKind!], $after: String, $before: String) {\n    events(last: 50, kinds: $kinds, after: $after, before: $before) {\n      pageInfo { hasPreviousPage }\n      nodes {\n        __typename\n        cursor\n        at\n        serverId\n        server { name }\n        ... on HealthEvent { previous current reason }\n        ... on RegistryEvent { change }\n        ... on CapabilitiesEvent {\n          changes { breaking added removed differences { capability change message } }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query ActivityEvents($kinds: [EventKind!], $after: String, $before: String) {\n    events(last: 50, kinds: $kinds, after: $after, before: $before) {\n      pageInfo { hasPreviousPage }\n      nodes {\n        __typename\n        cursor\n        at\n        serverId\n        server { name }\n        ... on HealthEvent { previous current reason }\n        ... on RegistryEvent { change }\n        ... on CapabilitiesEvent {\n          changes { breaking added removed differences { capability change message } }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation FleetImport($document: String!, $dryRun: Boolean!) {\n    importServers(document: $document, dryRun: $dryRun) {\n      created\n      updated\n      unchanged\n      skipped\n      rows(first: 20) { ...FleetImportRow }\n      skippedRows: rows(first: 20, outcome: SKIPPED) { ...FleetImportRow }\n      userErrors { message }\n    }\n  }\n  fragment FleetImportRow on ImportRow { row name baseUrl outcome reason }\n"): (typeof documents)["\n  mutation FleetImport($document: String!, $dryRun: Boolean!) {\n    importServers(document: $document, dryRun: $dryRun) {\n      created\n      updated\n      unchanged\n      skipped\n      rows(first: 20) { ...FleetImportRow }\n      skippedRows: rows(first: 20, outcome: SKIPPED) { ...FleetImportRow }\n      userErrors { message }\n    }\n  }\n  fragment FleetImportRow on ImportRow { row name baseUrl outcome reason }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FleetChoices {\n    aggregate {\n      releases { value }\n      guides { value }\n      vendors { value }\n      tags { value }\n    }\n  }\n"): (typeof documents)["\n  query FleetChoices {\n    aggregate {\n      releases { value }\n      guides { value }\n      vendors { value }\n      tags { value }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FleetServers(\n    $where: ServerFilter, $orderBy: ServerOrder\n    $first: Int, $after: String, $last: Int, $before: String\n  ) {\n    servers(\n      where: $where, orderBy: $orderBy\n      first: $first, after: $after, last: $last, before: $before\n    ) {\n      totalCount\n      unknownCount\n      pageInfo { hasPreviousPage hasNextPage startCursor endCursor }\n      nodes {\n        id\n        name\n        baseUrl\n        tags\n        health { status latencyMs }\n        freshness { error { message } }\n        statement { release vendor software { name version } }\n      }\n    }\n    fleet: aggregate { serverCount }\n  }\n"): (typeof documents)["\n  query FleetServers(\n    $where: ServerFilter, $orderBy: ServerOrder\n    $first: Int, $after: String, $last: Int, $before: String\n  ) {\n    servers(\n      where: $where, orderBy: $orderBy\n      first: $first, after: $after, last: $last, before: $before\n    ) {\n      totalCount\n      unknownCount\n      pageInfo { hasPreviousPage hasNextPage startCursor endCursor }\n      nodes {\n        id\n        name\n        baseUrl\n        tags\n        health { status latencyMs }\n        freshness { error { message } }\n        statement { release vendor software { name version } }\n      }\n    }\n    fleet: aggregate { serverCount }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CapabilitySuggestions($text: String!) {\n    suggestCapabilities(text: $text, first: 8) { capability serverCount }\n  }\n"): (typeof documents)["\n  query CapabilitySuggestions($text: String!) {\n    suggestCapabilities(text: $text, first: 8) { capability serverCount }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CapabilitySpelling($text: String!) {\n    aggregate(where: { ids: [] }) { coverage(capabilities: [$text]) { capability } }\n  }\n"): (typeof documents)["\n  query CapabilitySpelling($text: String!) {\n    aggregate(where: { ids: [] }) { coverage(capabilities: [$text]) { capability } }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;