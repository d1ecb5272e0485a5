export interface PackageReference {
  readonly name: string;
  readonly version?: string;
}

export const DEFAULT_REGISTRY = "https://packages.fhir.org";

const REFERENCE = /^([a-z][\w-]*(?:\.[\w-]+)+)(?:[@#](\w[\w.+-]*))?$/i;
const FILE_NAME = /\.(json|xml|ya?ml|tgz|gz|tar|zip|txt)$/i;

/** `name`, `name@version` or `name#version`. A package's name has a dot; a path is undefined. */
export function parsePackageReference(text: string): PackageReference | undefined {
  const [, name, version] = REFERENCE.exec(text.trim()) ?? [];
  if (!name || FILE_NAME.test(text.trim())) return undefined;
  return { name, version: version === "latest" ? undefined : version };
}
