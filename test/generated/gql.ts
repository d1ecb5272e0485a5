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
    "query Servers {\n  servers {\n    totalCount\n    nodes {\n      id\n      statement {\n        release\n        software {\n          name\n          version\n        }\n      }\n      freshness {\n        error {\n          code\n          message\n        }\n      }\n    }\n  }\n}": typeof types.ServersDocument,
    "query BulkExport {\n  servers(where: {supports: [\"Group/$export\"]}) {\n    totalCount\n    unknownCount\n    nodes {\n      id\n      smart {\n        tokenEndpoint\n      }\n    }\n  }\n}": typeof types.BulkExportDocument,
    "query Everything {\n  operation(name: \"everything\") {\n    resources {\n      type\n    }\n    servers {\n      nodes {\n        id\n      }\n    }\n  }\n}": typeof types.EverythingDocument,
    "query Explain {\n  servers {\n    nodes {\n      id\n      explain(\n        capabilities: [\"GET Observation?patient=1&date=ge2026\", \"POST Appointment\"]\n      ) {\n        capability\n        verdict\n        reason\n      }\n    }\n  }\n}": typeof types.ExplainDocument,
    "query CommonGround {\n  aggregate {\n    serverCount\n    common(kinds: [RESOURCE, INTERACTION, SEARCH_PARAM])\n    coverage(capabilities: [\"guide:us-core\", \"smart:launch\", \"Observation.create\"]) {\n      capability\n      yes\n      no\n      unknown\n    }\n    releases {\n      value\n      count\n    }\n  }\n}": typeof types.CommonGroundDocument,
    "subscription HealthChanges {\n  healthChanged {\n    serverId\n    previous\n    current\n    reason\n  }\n}": typeof types.HealthChangesDocument,
    "\n  query Listed {\n    servers { nodes { id baseUrl statement { release } } }\n  }\n": typeof types.ListedDocument,
    "\n  query Release($url: String!) {\n    statement(source: { url: $url }) { release }\n  }\n": typeof types.ReleaseDocument,
    "\n  subscription Current {\n    healthChanged(after: \"0\") { current }\n  }\n": typeof types.CurrentDocument,
    "\n  query FromSource($source: StatementSource!) {\n    statement(source: $source) { software { name } }\n  }\n": typeof types.FromSourceDocument,
    "\n  query Cached {\n    server(id: \"a\") {\n      statement { resources { type } }\n      freshness { fetchedAt stale error { code httpStatus } }\n    }\n  }\n": typeof types.CachedDocument,
    "\n  query Readers {\n    servers(where: { supports: [\"Patient.read\"] }) { totalCount unknownCount nodes { id } }\n  }\n": typeof types.ReadersDocument,
    "\n  mutation Refresh($id: ID!) {\n    refreshServer(id: $id) {\n      server { statement { resources { type } } freshness { error { code } } }\n      userErrors { code message }\n    }\n  }\n": typeof types.RefreshDocument,
    "\n  query CachedByUrl($url: String!) {\n    statement(source: { url: $url }) { resources { type } }\n  }\n": typeof types.CachedByUrlDocument,
    "\n  query Fetched($id: ID!) {\n    server(id: $id) {\n      baseUrl\n      statement { capabilities }\n      freshness { error { code message httpStatus } }\n    }\n  }\n": typeof types.FetchedDocument,
    "\n  query Smart {\n    server(id: \"a\") {\n      smart { source tokenEndpoint capabilities supportsLaunch }\n      supports(capability: \"smart:launch-ehr\")\n    }\n  }\n": typeof types.SmartDocument,
    "\n  query Terminology {\n    server(id: \"a\") { terminology { codeSystems { uri versions } } }\n  }\n": typeof types.TerminologyDocument,
    "\n  query WithPatient {\n    servers(where: { supports: [\"Patient\"] }) { nodes { id } }\n  }\n": typeof types.WithPatientDocument,
    "\n  query Overview($where: ServerFilter) {\n    aggregate(where: $where) {\n      serverCount\n      unreadCount\n      common(kinds: [RESOURCE])\n      onPatient: common(kinds: [INTERACTION, SEARCH_PARAM], resource: \"Patient\")\n      coverage(capabilities: [\"Observation?date&patient\", \"GET Observation?patient=1&code=x\"]) {\n        yes\n        no\n        unknown\n      }\n      releases { value count }\n      guides { value count }\n      software { value count }\n      health { value count }\n    }\n  }\n": typeof types.OverviewDocument,
    "\n  query Popular($after: String) {\n    aggregate {\n      capabilities(kinds: [RESOURCE], first: 2, after: $after) {\n        totalCount\n        nodes { capability kind serverCount }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n": typeof types.PopularDocument,
    "\n  query OfResource($type: String!, $where: ServerFilter) {\n    resource(type: $type) {\n      type\n      operations { name }\n      profiles { url }\n      servers(where: $where) { nodes { id } }\n    }\n  }\n": typeof types.OfResourceDocument,
    "\n  query OfOperation($name: String!, $resource: String) {\n    operation(name: $name) {\n      name\n      definitions\n      resources { type }\n      servers(resource: $resource) { nodes { id } }\n    }\n  }\n": typeof types.OfOperationDocument,
    "\n  query OfProfile($url: String!) {\n    profile(url: $url) { url guide resource { type } servers { nodes { id } } }\n  }\n": typeof types.OfProfileDocument,
    "\n  query Suggest($text: String!, $first: Int) {\n    suggestCapabilities(text: $text, first: $first) { capability kind serverCount }\n  }\n": typeof types.SuggestDocument,
    "\n  query CorpusCounts {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code message } }\n        statement { fhirVersion resources { interactions searchParams { name } } }\n      }\n    }\n  }\n": typeof types.CorpusCountsDocument,
    "\n  query CorpusAnswers {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code } }\n        statement { fhirVersion software { name version } capabilities }\n        explain(capabilities: [\"Group/$export\", \"GET Observation?patient=1&code=x\"]) { verdict }\n      }\n    }\n  }\n": typeof types.CorpusAnswersDocument,
    "\n  query CorpusDocument($document: String!) {\n    statement(source: { document: $document }) { capabilities }\n  }\n": typeof types.CorpusDocumentDocument,
    "\n  query CorpusSupporting($ids: [ID!], $capability: String!) {\n    servers(where: { ids: $ids, supports: [$capability] }) { nodes { id } }\n  }\n": typeof types.CorpusSupportingDocument,
    "\n  subscription Changes($where: ServerFilter, $after: String = \"0\") {\n    healthChanged(where: $where, after: $after) {\n      cursor\n      serverId\n      previous\n      current\n      reason\n      server { health { status } }\n    }\n  }\n": typeof types.ChangesDocument,
    "\n  query Status {\n    server(id: \"a\") { health { status } freshness { error { code } } }\n    down: servers(where: { health: [DOWN] }) { nodes { id } }\n  }\n": typeof types.StatusDocument,
    "\n  query Page($where: ServerFilter, $first: Int, $after: String, $last: Int, $before: String) {\n    servers(where: $where, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      unknownCount\n      nodes { id }\n      edges { cursor node { id } }\n      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }\n    }\n  }\n": typeof types.PageDocument,
    "\n  query Explained($id: ID!, $capability: String!) {\n    server(id: $id) {\n      baseUrl\n      supports(capability: $capability)\n      explain(capabilities: [$capability]) { capability verdict reason }\n    }\n  }\n": typeof types.ExplainedDocument,
    "\n  query Detail($source: StatementSource!) {\n    statement(source: $source) {\n      title\n      release\n      fhirVersion\n      software { name version }\n      security { cors }\n      interactions\n      searchParams { name }\n      guides { id versions }\n      operationCapabilities: capabilities(kinds: [OPERATION])\n      resources(types: [\"Patient\"]) { type operations { name } }\n      resource(type: \"Observation\") {\n        canCreate\n        canDelete\n        searchIncludes\n        searchCombinations { required }\n        profiles { url guide }\n      }\n      document\n    }\n  }\n": typeof types.DetailDocument,
    "\n  query Tenants {\n    servers { nodes { statement { id title implementationUrl capabilities } } }\n  }\n": typeof types.TenantsDocument,
};
const documents: Documents = {
    "query Servers {\n  servers {\n    totalCount\n    nodes {\n      id\n      statement {\n        release\n        software {\n          name\n          version\n        }\n      }\n      freshness {\n        error {\n          code\n          message\n        }\n      }\n    }\n  }\n}": types.ServersDocument,
    "query BulkExport {\n  servers(where: {supports: [\"Group/$export\"]}) {\n    totalCount\n    unknownCount\n    nodes {\n      id\n      smart {\n        tokenEndpoint\n      }\n    }\n  }\n}": types.BulkExportDocument,
    "query Everything {\n  operation(name: \"everything\") {\n    resources {\n      type\n    }\n    servers {\n      nodes {\n        id\n      }\n    }\n  }\n}": types.EverythingDocument,
    "query Explain {\n  servers {\n    nodes {\n      id\n      explain(\n        capabilities: [\"GET Observation?patient=1&date=ge2026\", \"POST Appointment\"]\n      ) {\n        capability\n        verdict\n        reason\n      }\n    }\n  }\n}": types.ExplainDocument,
    "query CommonGround {\n  aggregate {\n    serverCount\n    common(kinds: [RESOURCE, INTERACTION, SEARCH_PARAM])\n    coverage(capabilities: [\"guide:us-core\", \"smart:launch\", \"Observation.create\"]) {\n      capability\n      yes\n      no\n      unknown\n    }\n    releases {\n      value\n      count\n    }\n  }\n}": types.CommonGroundDocument,
    "subscription HealthChanges {\n  healthChanged {\n    serverId\n    previous\n    current\n    reason\n  }\n}": types.HealthChangesDocument,
    "\n  query Listed {\n    servers { nodes { id baseUrl statement { release } } }\n  }\n": types.ListedDocument,
    "\n  query Release($url: String!) {\n    statement(source: { url: $url }) { release }\n  }\n": types.ReleaseDocument,
    "\n  subscription Current {\n    healthChanged(after: \"0\") { current }\n  }\n": types.CurrentDocument,
    "\n  query FromSource($source: StatementSource!) {\n    statement(source: $source) { software { name } }\n  }\n": types.FromSourceDocument,
    "\n  query Cached {\n    server(id: \"a\") {\n      statement { resources { type } }\n      freshness { fetchedAt stale error { code httpStatus } }\n    }\n  }\n": types.CachedDocument,
    "\n  query Readers {\n    servers(where: { supports: [\"Patient.read\"] }) { totalCount unknownCount nodes { id } }\n  }\n": types.ReadersDocument,
    "\n  mutation Refresh($id: ID!) {\n    refreshServer(id: $id) {\n      server { statement { resources { type } } freshness { error { code } } }\n      userErrors { code message }\n    }\n  }\n": types.RefreshDocument,
    "\n  query CachedByUrl($url: String!) {\n    statement(source: { url: $url }) { resources { type } }\n  }\n": types.CachedByUrlDocument,
    "\n  query Fetched($id: ID!) {\n    server(id: $id) {\n      baseUrl\n      statement { capabilities }\n      freshness { error { code message httpStatus } }\n    }\n  }\n": types.FetchedDocument,
    "\n  query Smart {\n    server(id: \"a\") {\n      smart { source tokenEndpoint capabilities supportsLaunch }\n      supports(capability: \"smart:launch-ehr\")\n    }\n  }\n": types.SmartDocument,
    "\n  query Terminology {\n    server(id: \"a\") { terminology { codeSystems { uri versions } } }\n  }\n": types.TerminologyDocument,
    "\n  query WithPatient {\n    servers(where: { supports: [\"Patient\"] }) { nodes { id } }\n  }\n": types.WithPatientDocument,
    "\n  query Overview($where: ServerFilter) {\n    aggregate(where: $where) {\n      serverCount\n      unreadCount\n      common(kinds: [RESOURCE])\n      onPatient: common(kinds: [INTERACTION, SEARCH_PARAM], resource: \"Patient\")\n      coverage(capabilities: [\"Observation?date&patient\", \"GET Observation?patient=1&code=x\"]) {\n        yes\n        no\n        unknown\n      }\n      releases { value count }\n      guides { value count }\n      software { value count }\n      health { value count }\n    }\n  }\n": types.OverviewDocument,
    "\n  query Popular($after: String) {\n    aggregate {\n      capabilities(kinds: [RESOURCE], first: 2, after: $after) {\n        totalCount\n        nodes { capability kind serverCount }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n": types.PopularDocument,
    "\n  query OfResource($type: String!, $where: ServerFilter) {\n    resource(type: $type) {\n      type\n      operations { name }\n      profiles { url }\n      servers(where: $where) { nodes { id } }\n    }\n  }\n": types.OfResourceDocument,
    "\n  query OfOperation($name: String!, $resource: String) {\n    operation(name: $name) {\n      name\n      definitions\n      resources { type }\n      servers(resource: $resource) { nodes { id } }\n    }\n  }\n": types.OfOperationDocument,
    "\n  query OfProfile($url: String!) {\n    profile(url: $url) { url guide resource { type } servers { nodes { id } } }\n  }\n": types.OfProfileDocument,
    "\n  query Suggest($text: String!, $first: Int) {\n    suggestCapabilities(text: $text, first: $first) { capability kind serverCount }\n  }\n": types.SuggestDocument,
    "\n  query CorpusCounts {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code message } }\n        statement { fhirVersion resources { interactions searchParams { name } } }\n      }\n    }\n  }\n": types.CorpusCountsDocument,
    "\n  query CorpusAnswers {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code } }\n        statement { fhirVersion software { name version } capabilities }\n        explain(capabilities: [\"Group/$export\", \"GET Observation?patient=1&code=x\"]) { verdict }\n      }\n    }\n  }\n": types.CorpusAnswersDocument,
    "\n  query CorpusDocument($document: String!) {\n    statement(source: { document: $document }) { capabilities }\n  }\n": types.CorpusDocumentDocument,
    "\n  query CorpusSupporting($ids: [ID!], $capability: String!) {\n    servers(where: { ids: $ids, supports: [$capability] }) { nodes { id } }\n  }\n": types.CorpusSupportingDocument,
    "\n  subscription Changes($where: ServerFilter, $after: String = \"0\") {\n    healthChanged(where: $where, after: $after) {\n      cursor\n      serverId\n      previous\n      current\n      reason\n      server { health { status } }\n    }\n  }\n": types.ChangesDocument,
    "\n  query Status {\n    server(id: \"a\") { health { status } freshness { error { code } } }\n    down: servers(where: { health: [DOWN] }) { nodes { id } }\n  }\n": types.StatusDocument,
    "\n  query Page($where: ServerFilter, $first: Int, $after: String, $last: Int, $before: String) {\n    servers(where: $where, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      unknownCount\n      nodes { id }\n      edges { cursor node { id } }\n      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }\n    }\n  }\n": types.PageDocument,
    "\n  query Explained($id: ID!, $capability: String!) {\n    server(id: $id) {\n      baseUrl\n      supports(capability: $capability)\n      explain(capabilities: [$capability]) { capability verdict reason }\n    }\n  }\n": types.ExplainedDocument,
    "\n  query Detail($source: StatementSource!) {\n    statement(source: $source) {\n      title\n      release\n      fhirVersion\n      software { name version }\n      security { cors }\n      interactions\n      searchParams { name }\n      guides { id versions }\n      operationCapabilities: capabilities(kinds: [OPERATION])\n      resources(types: [\"Patient\"]) { type operations { name } }\n      resource(type: \"Observation\") {\n        canCreate\n        canDelete\n        searchIncludes\n        searchCombinations { required }\n        profiles { url guide }\n      }\n      document\n    }\n  }\n": types.DetailDocument,
    "\n  query Tenants {\n    servers { nodes { statement { id title implementationUrl capabilities } } }\n  }\n": types.TenantsDocument,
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
export function graphql(source: "query Servers {\n  servers {\n    totalCount\n    nodes {\n      id\n      statement {\n        release\n        software {\n          name\n          version\n        }\n      }\n      freshness {\n        error {\n          code\n          message\n        }\n      }\n    }\n  }\n}"): (typeof documents)["query Servers {\n  servers {\n    totalCount\n    nodes {\n      id\n      statement {\n        release\n        software {\n          name\n          version\n        }\n      }\n      freshness {\n        error {\n          code\n          message\n        }\n      }\n    }\n  }\n}"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query BulkExport {\n  servers(where: {supports: [\"Group/$export\"]}) {\n    totalCount\n    unknownCount\n    nodes {\n      id\n      smart {\n        tokenEndpoint\n      }\n    }\n  }\n}"): (typeof documents)["query BulkExport {\n  servers(where: {supports: [\"Group/$export\"]}) {\n    totalCount\n    unknownCount\n    nodes {\n      id\n      smart {\n        tokenEndpoint\n      }\n    }\n  }\n}"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query Everything {\n  operation(name: \"everything\") {\n    resources {\n      type\n    }\n    servers {\n      nodes {\n        id\n      }\n    }\n  }\n}"): (typeof documents)["query Everything {\n  operation(name: \"everything\") {\n    resources {\n      type\n    }\n    servers {\n      nodes {\n        id\n      }\n    }\n  }\n}"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query Explain {\n  servers {\n    nodes {\n      id\n      explain(\n        capabilities: [\"GET Observation?patient=1&date=ge2026\", \"POST Appointment\"]\n      ) {\n        capability\n        verdict\n        reason\n      }\n    }\n  }\n}"): (typeof documents)["query Explain {\n  servers {\n    nodes {\n      id\n      explain(\n        capabilities: [\"GET Observation?patient=1&date=ge2026\", \"POST Appointment\"]\n      ) {\n        capability\n        verdict\n        reason\n      }\n    }\n  }\n}"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "query CommonGround {\n  aggregate {\n    serverCount\n    common(kinds: [RESOURCE, INTERACTION, SEARCH_PARAM])\n    coverage(capabilities: [\"guide:us-core\", \"smart:launch\", \"Observation.create\"]) {\n      capability\n      yes\n      no\n      unknown\n    }\n    releases {\n      value\n      count\n    }\n  }\n}"): (typeof documents)["query CommonGround {\n  aggregate {\n    serverCount\n    common(kinds: [RESOURCE, INTERACTION, SEARCH_PARAM])\n    coverage(capabilities: [\"guide:us-core\", \"smart:launch\", \"Observation.create\"]) {\n      capability\n      yes\n      no\n      unknown\n    }\n    releases {\n      value\n      count\n    }\n  }\n}"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "subscription HealthChanges {\n  healthChanged {\n    serverId\n    previous\n    current\n    reason\n  }\n}"): (typeof documents)["subscription HealthChanges {\n  healthChanged {\n    serverId\n    previous\n    current\n    reason\n  }\n}"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Listed {\n    servers { nodes { id baseUrl statement { release } } }\n  }\n"): (typeof documents)["\n  query Listed {\n    servers { nodes { id baseUrl statement { release } } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Release($url: String!) {\n    statement(source: { url: $url }) { release }\n  }\n"): (typeof documents)["\n  query Release($url: String!) {\n    statement(source: { url: $url }) { release }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription Current {\n    healthChanged(after: \"0\") { current }\n  }\n"): (typeof documents)["\n  subscription Current {\n    healthChanged(after: \"0\") { current }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FromSource($source: StatementSource!) {\n    statement(source: $source) { software { name } }\n  }\n"): (typeof documents)["\n  query FromSource($source: StatementSource!) {\n    statement(source: $source) { software { name } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Cached {\n    server(id: \"a\") {\n      statement { resources { type } }\n      freshness { fetchedAt stale error { code httpStatus } }\n    }\n  }\n"): (typeof documents)["\n  query Cached {\n    server(id: \"a\") {\n      statement { resources { type } }\n      freshness { fetchedAt stale error { code httpStatus } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Readers {\n    servers(where: { supports: [\"Patient.read\"] }) { totalCount unknownCount nodes { id } }\n  }\n"): (typeof documents)["\n  query Readers {\n    servers(where: { supports: [\"Patient.read\"] }) { totalCount unknownCount nodes { id } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Refresh($id: ID!) {\n    refreshServer(id: $id) {\n      server { statement { resources { type } } freshness { error { code } } }\n      userErrors { code message }\n    }\n  }\n"): (typeof documents)["\n  mutation Refresh($id: ID!) {\n    refreshServer(id: $id) {\n      server { statement { resources { type } } freshness { error { code } } }\n      userErrors { code message }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CachedByUrl($url: String!) {\n    statement(source: { url: $url }) { resources { type } }\n  }\n"): (typeof documents)["\n  query CachedByUrl($url: String!) {\n    statement(source: { url: $url }) { resources { type } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Fetched($id: ID!) {\n    server(id: $id) {\n      baseUrl\n      statement { capabilities }\n      freshness { error { code message httpStatus } }\n    }\n  }\n"): (typeof documents)["\n  query Fetched($id: ID!) {\n    server(id: $id) {\n      baseUrl\n      statement { capabilities }\n      freshness { error { code message httpStatus } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Smart {\n    server(id: \"a\") {\n      smart { source tokenEndpoint capabilities supportsLaunch }\n      supports(capability: \"smart:launch-ehr\")\n    }\n  }\n"): (typeof documents)["\n  query Smart {\n    server(id: \"a\") {\n      smart { source tokenEndpoint capabilities supportsLaunch }\n      supports(capability: \"smart:launch-ehr\")\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Terminology {\n    server(id: \"a\") { terminology { codeSystems { uri versions } } }\n  }\n"): (typeof documents)["\n  query Terminology {\n    server(id: \"a\") { terminology { codeSystems { uri versions } } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query WithPatient {\n    servers(where: { supports: [\"Patient\"] }) { nodes { id } }\n  }\n"): (typeof documents)["\n  query WithPatient {\n    servers(where: { supports: [\"Patient\"] }) { nodes { id } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Overview($where: ServerFilter) {\n    aggregate(where: $where) {\n      serverCount\n      unreadCount\n      common(kinds: [RESOURCE])\n      onPatient: common(kinds: [INTERACTION, SEARCH_PARAM], resource: \"Patient\")\n      coverage(capabilities: [\"Observation?date&patient\", \"GET Observation?patient=1&code=x\"]) {\n        yes\n        no\n        unknown\n      }\n      releases { value count }\n      guides { value count }\n      software { value count }\n      health { value count }\n    }\n  }\n"): (typeof documents)["\n  query Overview($where: ServerFilter) {\n    aggregate(where: $where) {\n      serverCount\n      unreadCount\n      common(kinds: [RESOURCE])\n      onPatient: common(kinds: [INTERACTION, SEARCH_PARAM], resource: \"Patient\")\n      coverage(capabilities: [\"Observation?date&patient\", \"GET Observation?patient=1&code=x\"]) {\n        yes\n        no\n        unknown\n      }\n      releases { value count }\n      guides { value count }\n      software { value count }\n      health { value count }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Popular($after: String) {\n    aggregate {\n      capabilities(kinds: [RESOURCE], first: 2, after: $after) {\n        totalCount\n        nodes { capability kind serverCount }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n"): (typeof documents)["\n  query Popular($after: String) {\n    aggregate {\n      capabilities(kinds: [RESOURCE], first: 2, after: $after) {\n        totalCount\n        nodes { capability kind serverCount }\n        pageInfo { hasNextPage endCursor }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OfResource($type: String!, $where: ServerFilter) {\n    resource(type: $type) {\n      type\n      operations { name }\n      profiles { url }\n      servers(where: $where) { nodes { id } }\n    }\n  }\n"): (typeof documents)["\n  query OfResource($type: String!, $where: ServerFilter) {\n    resource(type: $type) {\n      type\n      operations { name }\n      profiles { url }\n      servers(where: $where) { nodes { id } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OfOperation($name: String!, $resource: String) {\n    operation(name: $name) {\n      name\n      definitions\n      resources { type }\n      servers(resource: $resource) { nodes { id } }\n    }\n  }\n"): (typeof documents)["\n  query OfOperation($name: String!, $resource: String) {\n    operation(name: $name) {\n      name\n      definitions\n      resources { type }\n      servers(resource: $resource) { nodes { id } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OfProfile($url: String!) {\n    profile(url: $url) { url guide resource { type } servers { nodes { id } } }\n  }\n"): (typeof documents)["\n  query OfProfile($url: String!) {\n    profile(url: $url) { url guide resource { type } servers { nodes { id } } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Suggest($text: String!, $first: Int) {\n    suggestCapabilities(text: $text, first: $first) { capability kind serverCount }\n  }\n"): (typeof documents)["\n  query Suggest($text: String!, $first: Int) {\n    suggestCapabilities(text: $text, first: $first) { capability kind serverCount }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CorpusCounts {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code message } }\n        statement { fhirVersion resources { interactions searchParams { name } } }\n      }\n    }\n  }\n"): (typeof documents)["\n  query CorpusCounts {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code message } }\n        statement { fhirVersion resources { interactions searchParams { name } } }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CorpusAnswers {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code } }\n        statement { fhirVersion software { name version } capabilities }\n        explain(capabilities: [\"Group/$export\", \"GET Observation?patient=1&code=x\"]) { verdict }\n      }\n    }\n  }\n"): (typeof documents)["\n  query CorpusAnswers {\n    servers(first: 100) {\n      nodes {\n        id\n        freshness { error { code } }\n        statement { fhirVersion software { name version } capabilities }\n        explain(capabilities: [\"Group/$export\", \"GET Observation?patient=1&code=x\"]) { verdict }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CorpusDocument($document: String!) {\n    statement(source: { document: $document }) { capabilities }\n  }\n"): (typeof documents)["\n  query CorpusDocument($document: String!) {\n    statement(source: { document: $document }) { capabilities }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CorpusSupporting($ids: [ID!], $capability: String!) {\n    servers(where: { ids: $ids, supports: [$capability] }) { nodes { id } }\n  }\n"): (typeof documents)["\n  query CorpusSupporting($ids: [ID!], $capability: String!) {\n    servers(where: { ids: $ids, supports: [$capability] }) { nodes { id } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription Changes($where: ServerFilter, $after: String = \"0\") {\n    healthChanged(where: $where, after: $after) {\n      cursor\n      serverId\n      previous\n      current\n      reason\n      server { health { status } }\n    }\n  }\n"): (typeof documents)["\n  subscription Changes($where: ServerFilter, $after: String = \"0\") {\n    healthChanged(where: $where, after: $after) {\n      cursor\n      serverId\n      previous\n      current\n      reason\n      server { health { status } }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Status {\n    server(id: \"a\") { health { status } freshness { error { code } } }\n    down: servers(where: { health: [DOWN] }) { nodes { id } }\n  }\n"): (typeof documents)["\n  query Status {\n    server(id: \"a\") { health { status } freshness { error { code } } }\n    down: servers(where: { health: [DOWN] }) { nodes { id } }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Page($where: ServerFilter, $first: Int, $after: String, $last: Int, $before: String) {\n    servers(where: $where, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      unknownCount\n      nodes { id }\n      edges { cursor node { id } }\n      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }\n    }\n  }\n"): (typeof documents)["\n  query Page($where: ServerFilter, $first: Int, $after: String, $last: Int, $before: String) {\n    servers(where: $where, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      unknownCount\n      nodes { id }\n      edges { cursor node { id } }\n      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Explained($id: ID!, $capability: String!) {\n    server(id: $id) {\n      baseUrl\n      supports(capability: $capability)\n      explain(capabilities: [$capability]) { capability verdict reason }\n    }\n  }\n"): (typeof documents)["\n  query Explained($id: ID!, $capability: String!) {\n    server(id: $id) {\n      baseUrl\n      supports(capability: $capability)\n      explain(capabilities: [$capability]) { capability verdict reason }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Detail($source: StatementSource!) {\n    statement(source: $source) {\n      title\n      release\n      fhirVersion\n      software { name version }\n      security { cors }\n      interactions\n      searchParams { name }\n      guides { id versions }\n      operationCapabilities: capabilities(kinds: [OPERATION])\n      resources(types: [\"Patient\"]) { type operations { name } }\n      resource(type: \"Observation\") {\n        canCreate\n        canDelete\n        searchIncludes\n        searchCombinations { required }\n        profiles { url guide }\n      }\n      document\n    }\n  }\n"): (typeof documents)["\n  query Detail($source: StatementSource!) {\n    statement(source: $source) {\n      title\n      release\n      fhirVersion\n      software { name version }\n      security { cors }\n      interactions\n      searchParams { name }\n      guides { id versions }\n      operationCapabilities: capabilities(kinds: [OPERATION])\n      resources(types: [\"Patient\"]) { type operations { name } }\n      resource(type: \"Observation\") {\n        canCreate\n        canDelete\n        searchIncludes\n        searchCombinations { required }\n        profiles { url guide }\n      }\n      document\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Tenants {\n    servers { nodes { statement { id title implementationUrl capabilities } } }\n  }\n"): (typeof documents)["\n  query Tenants {\n    servers { nodes { statement { id title implementationUrl capabilities } } }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;