/** The kinds of thing that a statement declares. */
export type CapabilityKind = Exclude<Part["kind"], "REQUEST">;

/** A parsed expression. */
export interface Question {
  /** Canonical, and free of ids and search values: safe to show, log and use as a key. */
  readonly text: string;
  readonly parts: readonly Part[];
}

interface PartOf<Kind extends string> {
  readonly kind: Kind;
  /** An expression that asks for this part alone. */
  readonly text: string;
  /** Absent when the part concerns the whole system. */
  readonly resource?: string;
}

export interface ResourcePart extends PartOf<"RESOURCE"> {
  readonly resource: string;
}

export interface InteractionPart extends PartOf<"INTERACTION"> {
  readonly code: string;
}

export interface SearchParamPart extends PartOf<"SEARCH_PARAM"> {
  /** With its chain or modifier, if any. */
  readonly name: string;
}

export interface CombinationPart extends PartOf<"SEARCH_COMBINATION"> {
  readonly names: readonly string[];
}

export type IncludeDirection = "_include" | "_revinclude";

export interface Include {
  /** The type that holds the reference. Absent for any type. */
  readonly source?: string;
  /** `*` for any parameter. */
  readonly param: string;
  readonly target?: string;
}

export interface IncludePart extends PartOf<"INCLUDE">, Include {
  readonly direction: IncludeDirection;
  readonly iterate: boolean;
}

export const SEARCH_FEATURES = ["include", "revinclude", "composite", "chained"] as const;
export type SearchFeature = (typeof SEARCH_FEATURES)[number];

export interface SearchFeaturePart extends PartOf<"SEARCH_FEATURE"> {
  readonly feature: SearchFeature;
}

export interface CompartmentPart extends PartOf<"SEARCH_FEATURE"> {
  readonly feature: "compartment";
  readonly compartment: string;
}

export interface OperationPart extends PartOf<"OPERATION"> {
  readonly name: string;
  /** Asked as `$name`: any type will do, and so will the system. */
  readonly anywhere: boolean;
}

export interface CanonicalPart extends PartOf<"PROFILE" | "MESSAGE" | "DOCUMENT"> {
  readonly url: string;
  /** A message that the server sends, where any other is one that it receives. */
  readonly sent?: true;
  readonly version?: string;
}

export interface GuidePart extends PartOf<"GUIDE"> {
  readonly id: string;
  readonly version?: string;
}

export interface CodePart extends PartOf<"SMART" | "SECURITY" | "FORMAT" | "FHIR"> {
  readonly code: string;
}

/** The parameters that a request selects resources by, and those that shape the result. */
export interface Search {
  readonly names: readonly string[];
  readonly compartment?: string;
}

/** That nothing stands against a request as a whole, such as a parameter that it lacks. */
export interface RequestPart extends PartOf<"REQUEST"> {
  readonly method: string;
  /** With `{id}` for each id. */
  readonly path: string;
  readonly interaction?: string;
  readonly operation?: string;
  /** Of the parameters that the question's text has. */
  readonly names: readonly string[];
  readonly search?: Search;
}

/** One thing that a question needs. */
export type Part =
  | ResourcePart
  | InteractionPart
  | SearchParamPart
  | CombinationPart
  | IncludePart
  | SearchFeaturePart
  | CompartmentPart
  | OperationPart
  | CanonicalPart
  | GuidePart
  | CodePart
  | RequestPart;

/** The text is no capability expression. The message never holds an id or a search value. */
export class ExpressionError extends Error {
  override readonly name = "ExpressionError";
}
