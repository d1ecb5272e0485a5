import { ExpressionError, type Question } from "../../capability/expression.ts";
import { parseEach } from "../../capability/parse.ts";
import { questionOf } from "../../capability/parts.ts";
import type { FhirRelease } from "../../statement/model.ts";
import { releaseOf } from "../../statement/release.ts";

type List<Item> = readonly Item[] | null;

/** What a client needs of a server. The fields after `capabilities` are shorthand that adds to it. */
export interface Requirement {
  /** Expressions or whole requests. */
  readonly capabilities?: List<string>;
  readonly resources?: List<string>;
  /** Such as `export` or `Group/$export`. */
  readonly operations?: List<string>;
  /** Canonical URLs. */
  readonly profiles?: List<string>;
  readonly searchParams?: List<{ readonly resource: string; readonly names: readonly string[] }>;
  /** A release or a version number. */
  readonly minFhirVersion?: string | null;
}

export interface ParsedRequirement {
  /** Each of one part, and each once. */
  readonly needs: readonly Question[];
  readonly minFhir?: { readonly release: FhirRelease; readonly version?: string };
}

export function parseRequirement(
  requirement: Requirement,
  parse: (expression: string) => Question,
): ParsedRequirement {
  const { capabilities, resources, operations, profiles, searchParams, minFhirVersion } =
    requirement;
  const lists = {
    capabilities,
    resources,
    operations: operations?.map((name) => (/[$/]/.test(name) ? name : `$${name.trim()}`)),
    profiles: profiles?.map((url) => (/^\s*(profile|guide):/i.test(url) ? url : `profile:${url}`)),
    searchParams: searchParams?.flatMap(({ resource, names }) =>
      names.map((name) => `${resource.trim()}?${name.trim()}`),
    ),
  };
  const parts = new Map(
    Object.entries(lists)
      .flatMap(([list, texts]) => parseEach(texts ?? [], parse, list))
      .flatMap((question) => question.parts)
      .map((part) => [part.text, part]),
  );
  if (parts.size === 0 && minFhirVersion == null) {
    throw new ExpressionError(
      'The requirement is empty. Ask for something, as in { capabilities: ["Patient.read"] }.',
    );
  }
  return {
    needs: Array.from(parts.values(), questionOf),
    minFhir: minFhirVersion == null ? undefined : parseMinimum(minFhirVersion.trim()),
  };
}

function parseMinimum(text: string): ParsedRequirement["minFhir"] {
  const release = releaseOf(text);
  if (release) return { release, version: /\d+(\.\d+)+/.exec(text)?.[0] };
  throw new ExpressionError(
    "minFhirVersion is no FHIR release or version. Give one such as R4 or 4.0.1.",
  );
}
