/** One plain, immutable model for statements of every release and format. It survives JSON. */

export type FhirRelease = "DSTU1" | "DSTU2" | "STU3" | "R4" | "R4B" | "R5" | "R6";
export type Expectation = "SHALL" | "SHOULD" | "MAY" | "SHOULD_NOT" | "SHALL_NOT";

/** Something that a requirement statement can mark with how strongly it is demanded. */
export interface Expected {
  readonly expectation?: Expectation;
  /** The URLs of its extensions that the model has no field for. */
  readonly otherExtensions?: readonly Marked[];
}

/** A code or URL, as written. */
export interface Marked extends Expected {
  readonly value: string;
  /** Only an interaction has one. */
  readonly documentation?: string;
}

export interface SearchParam extends Expected {
  readonly name: string;
  readonly type?: string;
  readonly definition?: string;
  readonly documentation?: string;
  readonly allowStandalone?: boolean;
  readonly allowInclude?: boolean;
  readonly allowRevinclude?: boolean;
  /** Only DSTU1, DSTU2 and CareEvolution's extensions can declare chains and modifiers. */
  readonly chains?: readonly string[];
  readonly modifiers?: readonly string[];
}

export interface SearchCombination extends Expected {
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

export interface Operation extends Expected {
  /** Without `$`. */
  readonly name: string;
  readonly definition?: string;
  readonly documentation?: string;
}

export interface Resource extends Expected {
  readonly type: string;
  readonly documentation?: string;
  readonly interactions: readonly Marked[];
  /**
   * The flags that are on: `conditional-create`, `conditional-read`, `conditional-update`,
   * `conditional-patch`, `conditional-delete`, `update-create`, `read-history`, `versioned-update`.
   */
  readonly flags: readonly Marked[];
  /** The codes behind three of the flags. */
  readonly versioning?: string;
  readonly conditionalRead?: string;
  readonly conditionalDelete?: string;
  /** The mark on `versioning`, which has no flag unless it is `versioned-update`. */
  readonly versioningExpectation?: Expectation;
  /** The elements that are false or `not-supported`, and marked with an expectation. */
  readonly markedOff?: readonly Marked[];
  /** It has `vread`, and `readHistory` is false. */
  readonly readsOnlyCurrentVersion?: true;
  readonly referencePolicies: readonly Marked[];
  readonly searchParams: readonly SearchParam[];
  readonly searchCombinations: readonly SearchCombination[];
  /** A search must have all the parameters of one of these sets. */
  readonly requiredSearchParams?: readonly (readonly string[])[];
  readonly searchIncludes: readonly Marked[];
  readonly searchRevIncludes: readonly Marked[];
  readonly operations: readonly Operation[];
  readonly baseProfile?: Marked;
  readonly supportedProfiles: readonly Marked[];
}

export interface Security extends Expected {
  readonly cors?: boolean;
  readonly services: readonly Marked[];
  readonly description?: string;
}

/** One side of the REST API: every `rest` entry of that mode, merged. */
export interface Rest extends Expected {
  readonly documentation?: string;
  readonly security?: Security;
  readonly resources: readonly Resource[];
  readonly interactions: readonly Marked[];
  readonly searchParams: readonly SearchParam[];
  readonly operations: readonly Operation[];
  readonly compartments: readonly string[];
  /** Those of `compartments` that have an expectation. */
  readonly markedCompartments?: readonly Marked[];
}

export interface Message extends Expected {
  /** `sender` or `receiver`. */
  readonly mode: string;
  /** A MessageDefinition's URL, or an event code in older releases. */
  readonly definition: string;
}

export interface DocumentSupport extends Expected {
  /** `producer` or `consumer`. */
  readonly mode: string;
  readonly profile: string;
  readonly documentation?: string;
}

/** One `messaging` entry, as written. */
interface MessagingEntry {
  readonly endpoints: readonly string[];
  /** In minutes. */
  readonly reliableCache?: number;
  readonly documentation?: string;
  readonly messages: readonly Message[];
}

/** The part of a SMART configuration that tenants of one product have in common. */
interface SmartSupport {
  readonly source: "WELL_KNOWN" | "STATEMENT";
  /** Absent when no list could be read, which is not the same as an empty one. */
  readonly capabilities?: readonly string[];
}

export interface SmartConfiguration extends SmartSupport {
  /** Why the document could not be read. Then it says nothing else, and no statement has it. */
  readonly problem?: string;
  readonly issuer?: string;
  readonly authorizationEndpoint?: string;
  readonly tokenEndpoint?: string;
  readonly registrationEndpoint?: string;
  readonly managementEndpoint?: string;
  readonly introspectionEndpoint?: string;
  readonly revocationEndpoint?: string;
  readonly jwksUri?: string;
  /** The endpoints that the document gave as relative URLs, as written, by their keys there. */
  readonly relativeEndpoints?: Readonly<Record<string, string>>;
  readonly scopes: readonly string[];
  readonly grantTypes: readonly string[];
  readonly codeChallengeMethods: readonly string[];
}

/** All that a verdict depends on. Every `Statement` is one; `shapeOf` trims it for sharing. */
export interface Shape extends CapabilitySet {}

/** `Shape`, under the name that the library's types were released with. */
interface CapabilitySet {
  readonly fhirVersion?: string;
  readonly release?: FhirRelease;
  /** Tagged SUBSETTED: what it omits is unknown, not absent. */
  readonly subsetted: boolean;
  readonly formats: readonly Marked[];
  readonly patchFormats: readonly Marked[];
  readonly instantiates: readonly Marked[];
  readonly imports: readonly Marked[];
  readonly implementationGuides: readonly Marked[];
  /** Profiles listed outside any resource, as releases before R4 do. */
  readonly profiles: readonly Marked[];
  readonly server?: Rest;
  readonly messages: readonly Message[];
  readonly documents: readonly DocumentSupport[];
  readonly smart?: SmartSupport;
  /** Why the well-known SMART document has never been read, such as `HTTP 500`. */
  readonly smartProblem?: string;
}

export interface Software {
  readonly name: string;
  readonly version?: string;
  readonly releaseDate?: string;
}

export interface Extension {
  readonly url: string;
  /** A primitive value, as text. */
  readonly value?: string;
  readonly extensions: readonly Extension[];
}

/** A fault that the parser read past. */
export interface Forgiven {
  /** A stable id for the kind of fault, such as `boolean-as-string`. */
  readonly rule: string;
  /** Where it is, such as `rest[0].resource[3].readHistory`. */
  readonly path: string;
  /** The value found, and the remedy. */
  readonly message: string;
}

export interface Statement extends CapabilitySet {
  readonly resourceType: "CapabilityStatement" | "Conformance";
  readonly resourceId?: string;
  readonly url?: string;
  readonly version?: string;
  readonly name?: string;
  readonly title?: string;
  readonly status?: string;
  readonly kind?: string;
  readonly date?: string;
  readonly publisher?: string;
  readonly description?: string;
  readonly copyright?: string;
  readonly jurisdictions: readonly string[];
  readonly software?: Software;
  readonly vendor?: string;
  readonly implementation?: { readonly url?: string; readonly description?: string };
  readonly client?: Rest;
  /** Present when there is a `messaging` entry, even an empty one. */
  readonly messaging?: {
    readonly endpoints: readonly string[];
    readonly entries?: readonly MessagingEntry[];
  };
  /** From R5 on, the languages that `Accept-Language` may ask for. */
  readonly acceptLanguages?: readonly Marked[];
  /** Before R4: whether unknown `extensions`, `elements` or `both` are accepted, or `no`. */
  readonly acceptUnknown?: string;
  /** The well-known document where one was read (see `withSmart`), else `smartExtensions`. */
  readonly smart?: SmartConfiguration;
  /** What the statement's own SMART extensions say. */
  readonly smartExtensions?: SmartConfiguration;
  /** The well-known document as it was read, with no gaps filled. */
  readonly smartDocument?: SmartConfiguration;
  /** Extensions on the statement itself. */
  readonly extensions: readonly Extension[];
  readonly forgiven: readonly Forgiven[];
}

export interface Terminology {
  readonly codeSystems: readonly { readonly uri: string; readonly versions: readonly string[] }[];
}
