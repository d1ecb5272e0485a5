import type { Shape } from "../../statement/model.ts";
import { baseProfilesOf, canonicalsOf } from "../declared/canonicals.ts";
import { formatsOf, securityOf, smartCapabilitiesOf } from "../declared/codes.ts";
import { escapeUrl } from "../escape.ts";
import type { CanonicalPart, CodePart, GuidePart } from "../expression.ts";
import { detectGuides } from "../guides.ts";
import type { Knowledge } from "../knowledge.ts";
import { didYouMean } from "../near.ts";
import { absent, matchVersion, no, type Ruling, some, unknown, yes } from "./ruling.ts";

export const LAUNCHES: readonly string[] = ["launch-ehr", "launch-standalone", "launch"];

export function ruleOnFhir({ release, fhirVersion = "" }: Shape, { code }: CodePart): Ruling {
  const byVersion = /^\d/.test(code);
  if (byVersion ? !/^\d/.test(fhirVersion) : !release) {
    return unknown(() => "The statement gives no FHIR version that can be read.");
  }
  const sameRelease = release === code ? "YES" : "NO";
  return {
    verdict: byVersion ? matchVersion(code, fhirVersion.toLowerCase()) : sameRelease,
    reason: () =>
      `The statement is for FHIR ${[release, escapeUrl(fhirVersion)].filter(Boolean).join(", version ")}.`,
  };
}

export function ruleOnFormat(shape: Shape, { code }: CodePart): Ruling {
  const formats = formatsOf(shape);
  return formats.has(code)
    ? yes(() => `The format ${escapeUrl(code)} is listed.`)
    : absent(
        shape,
        () =>
          `The format ${escapeUrl(code)} is not listed. The statement has ${spellAll(formats)}.`,
      );
}

export function ruleOnSecurity(shape: Shape, { code, text }: CodePart): Ruling {
  const services = securityOf(shape);
  if (services.has(code)) {
    const fromSmart =
      services.has("smart-on-fhir") && (code === "oauth" || code === "smart-on-fhir");
    return yes(() =>
      fromSmart
        ? "The server declares SMART on FHIR, which is built on OAuth."
        : `${text} is declared.`,
    );
  }
  if (code === "cors" && shape.server?.security?.cors === false)
    return no(() => "The statement sets cors to false.");
  return absent(
    shape,
    () => `${text} is not declared. For security, the statement has ${spellAll(services)}.`,
  );
}

export function ruleOnSmart(shape: Shape, { code }: CodePart): Ruling {
  if (!shape.smart?.capabilities) {
    return securityOf(shape).has("smart-on-fhir")
      ? unknown(
          () =>
            "SMART is declared, but no list of its capabilities could be read from .well-known/smart-configuration or the statement.",
        )
      : absent(shape, () => "The server does not declare SMART on FHIR.");
  }
  const listed = smartCapabilitiesOf(shape);
  const wellKnown = shape.smart.source === "WELL_KNOWN";
  const source = wellKnown ? "The SMART configuration" : "The statement's SMART extension";
  const wanted = code === "launch" ? LAUNCHES : [code];
  const found = wanted.filter((each) => listed.has(each));
  if (found.length > 0) return yes(() => `${source} lists ${spellAll(found)}.`);
  const reason = (): string =>
    `${source} does not list ${escapeUrl(code)}.${didYouMean(code, listed, escapeUrl)}`;
  return wellKnown ? no(reason) : absent(shape, reason);
}

export function ruleOnGuide(shape: Shape, part: GuidePart, knowledge: Knowledge): Ruling {
  const use = detectGuides(shape, knowledge).find(({ id }) => id === part.id);
  if (!use) {
    return absent(
      shape,
      () => `No profile, operation or guide URL in the statement belongs to ${escapeUrl(part.id)}.`,
    );
  }
  if (part.version === undefined) {
    const [first = "", ...others] = use.evidence;
    return yes(() => {
      const shown = first
        .split(/([ |])/)
        .map((piece, at) => (at % 2 ? piece : escapeUrl(piece)))
        .join("");
      return `${use.name} is recognised from ${shown}${others.length > 0 ? ` and ${others.length} more` : ""}.`;
    });
  }
  return ruleOnVersion(
    shape,
    () => `${use.name} is declared`,
    part.version,
    use.versions.length > 0 ? use.versions : [undefined],
  );
}

export function ruleOnCanonical(shape: Shape, part: CanonicalPart, knowledge: Knowledge): Ruling {
  const noun = part.kind === "MESSAGE" ? "received message" : part.kind.toLowerCase();
  const subject = (): string => `The ${noun} ${escapeUrl(part.url)}`;
  const ruleOn = (found: readonly CanonicalPart[], fact: () => string): Ruling =>
    part.version === undefined
      ? yes(() => `${fact()}.`)
      : ruleOnVersion(
          shape,
          fact,
          part.version,
          found.map(({ version }) => version),
        );

  const all = canonicalsOf(shape, part.kind);
  const listed = all.get(part.url);
  const direct = listed && ruleOn(listed, () => `${subject()} is listed`);
  if (direct?.verdict === "YES") return direct;
  const bases =
    part.kind === "PROFILE" ? baseProfilesOf(shape, knowledge).get(part.url) : undefined;
  const derived =
    bases &&
    ruleOn(
      bases,
      () => `${subject()} is a base of the listed ${spellAll(bases.map(({ via }) => via))}`,
    );
  if (derived?.verdict === "YES") return derived;
  return (
    direct ??
    derived ??
    absent(shape, () => `${subject()} is not listed.${didYouMean(part.url, all.keys(), escapeUrl)}`)
  );
}

function ruleOnVersion(
  shape: Shape,
  fact: () => string,
  asked: string,
  listed: readonly (string | undefined)[],
): Ruling {
  const verdicts = listed.map((version) => matchVersion(asked, version));
  const versions = (): string =>
    some(listed.map((each) => (each ? `version ${escapeUrl(each)}` : "no version")));
  if (verdicts.includes("YES")) return yes(() => `${fact()}, with ${versions()}.`);
  if (verdicts.includes("UNKNOWN")) {
    return unknown(
      () => `${fact()}, with ${versions()}, which may or may not be ${escapeUrl(asked)}.`,
    );
  }
  return absent(shape, () => `${fact()}, but with ${versions()} and not ${escapeUrl(asked)}.`);
}

function spellAll(codes: Iterable<string>): string {
  return some([...codes].map(escapeUrl));
}
