/** What a vendor's tenants have in common. Where they differ, its texts hold one of `OWN`. */
export interface Vendor {
  readonly statement: RawStatement;
  readonly smart: RawSmart;
  readonly format: "compact" | "pretty" | "xml";
}

/** The leading vendors run the hosts that have many tenants. */
export interface Vendors {
  readonly leading: readonly Vendor[];
  readonly minor: readonly Vendor[];
}

export interface RawStatement {
  readonly software?: { name: string; version?: string };
  readonly publisher?: string;
  readonly copyright?: string;
  readonly rest: readonly [RawRest, ...RawRest[]];
  readonly [key: string]: unknown;
}

export interface RawRest {
  readonly resource: readonly RawResource[];
  readonly searchParam?: readonly { name: string }[];
  readonly [key: string]: unknown;
}

export interface RawResource {
  readonly type: string;
  readonly interaction?: readonly { code: string }[];
  readonly searchParam?: readonly { name: string; type?: string }[];
  readonly [key: string]: unknown;
}

export interface RawSmart {
  readonly token_endpoint: string;
  readonly [key: string]: unknown;
}

export const OWN = {
  baseUrl: "{{baseUrl}}",
  origin: "{{origin}}",
  key: "{{key}}",
  name: "{{name}}",
  date: "{{date}}",
} as const;

export const sizeOf = ({ statement, format }: Vendor): number =>
  JSON.stringify(statement, null, format === "pretty" ? 2 : 0).length;
