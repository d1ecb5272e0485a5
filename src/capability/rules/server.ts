import type { Shape } from "../../statement/model.ts";
import { releaseOf } from "../../statement/release.ts";
import { FHIRPATH_PATCH, formatCode, isPatchFormat } from "../codes.ts";
import { formatsOf, securityOf, smartCapabilitiesOf } from "../declared/codes.ts";
import { escapeUrl } from "../escape.ts";
import type { CodePart } from "../expression.ts";
import type { Knowledge } from "../knowledge.ts";
import { didYouMean } from "../near.ts";
import { placementsOf } from "../operations.ts";
import { pathsOf } from "./rest.ts";
import {
  absent,
  andAlso,
  type Grounds,
  matchVersion,
  no,
  type Ruling,
  spellAll,
  unknown,
  yes,
} from "./ruling.ts";

export const LAUNCHES: readonly string[] = ["launch-ehr", "launch-standalone", "launch"];

/** The path of the well-known document, as findings have it. */
const SMART_DOCUMENT = "smart-configuration";

export function ruleOnFhir(shape: Shape, { code }: CodePart, knowledge: Knowledge): Ruling {
  const { release, fhirVersion = "" } = shape;
  const byVersion = /^\d/.test(code);
  if (byVersion ? !/^\d/.test(fhirVersion) : !release) {
    return unknown(() => ["The statement gives no FHIR version that can be read.", "fhirVersion"]);
  }
  const sameRelease = release === code ? "YES" : "NO";
  const verdict = byVersion ? matchVersion(code, fhirVersion.toLowerCase()) : sameRelease;
  const grounds = (): Grounds => [
    `The statement is for FHIR ${[release, escapeUrl(fhirVersion)].filter(Boolean).join(", version ")}.`,
    "fhirVersion",
  ];
  const isOtherRelease = verdict === "NO" && releaseOf(code) !== release;
  const versions = isOtherRelease && placementsOf(shape, knowledge).get("versions");
  if (!versions) return { verdict, grounds };
  const doubt = "It declares $versions, so the server may speak other releases too.";
  return unknown(andAlso(grounds, doubt, ...pathsOf(versions)));
}

export function ruleOnFormat(shape: Shape, { code }: CodePart): Ruling {
  const isPatch = isPatchFormat(code);
  const [element, noun] = isPatch ? ["patchFormat", "patch format"] : ["format", "format"];
  const subject = (): string => `The ${noun} ${escapeUrl(code)}`;
  const listed = [...formatsOf(shape)].filter((each) => isPatchFormat(each) === isPatch);
  const found = listed.filter(
    (each) => each === code || (code === FHIRPATH_PATCH && each.startsWith(code)),
  );
  if (found.length > 0) {
    const paths = () => found.sort().map((each) => `${element}[${escapeUrl(each)}]`);
    return yes(() => [`${subject()} is listed.`, ...paths()]);
  }
  if (isPatch && shape.formats.some(({ value }) => formatCode(value) === code)) {
    return unknown(() => [
      `${subject()} is listed in format, which is for resources, and not in patchFormat.`,
      `format[${escapeUrl(code)}]`,
    ]);
  }
  return absent(shape, () => [
    `${subject()} is not listed. For ${element}, the statement has ${spellAll(listed)}.`,
    element,
  ]);
}

export function ruleOnSecurity(shape: Shape, { code, text }: CodePart): Ruling {
  const services = securityOf(shape);
  const isOfSmart = code === "oauth" || code === "smart-on-fhir";
  const path = code === "cors" ? "rest.security.cors" : "rest.security.service";
  if (services.has(code)) {
    return yes(() =>
      isOfSmart && services.has("smart-on-fhir")
        ? ["The server declares SMART on FHIR, which is built on OAuth.", smartPath(shape)]
        : [`${text} is declared.`, path],
    );
  }
  if (code === "cors" && shape.server?.security?.cors === false)
    return no(() => ["The statement sets cors to false.", path]);
  const grounds = (): Grounds => [
    `${text} is not declared. For security, the statement has ${spellAll(services)}.`,
    path,
  ];
  return isOfSmart ? absentFromSmart(shape, grounds) : absent(shape, grounds);
}

export function ruleOnSmart(shape: Shape, { code }: CodePart): Ruling {
  if (!shape.smart?.capabilities) {
    if (!securityOf(shape).has("smart-on-fhir"))
      return absentFromSmart(shape, () => ["SMART on FHIR is not declared.", "rest.security"]);
    return unknown(
      withSmartProblem(shape, () => [
        "SMART is declared, but no list of its capabilities could be read from .well-known/smart-configuration or the statement.",
        smartPath(shape),
      ]),
    );
  }
  const listed = smartCapabilitiesOf(shape);
  const wellKnown = shape.smart.source === "WELL_KNOWN";
  const [source, path] = wellKnown
    ? ["The SMART configuration", `${SMART_DOCUMENT}.capabilities`]
    : ["The statement's SMART extension", "rest.security.extension[capabilities]"];
  const wanted = code === "launch" ? LAUNCHES : [code];
  const found = wanted.filter((each) => listed.has(each));
  if (found.length > 0) return yes(() => [`${source} lists ${spellAll(found)}.`, path]);
  const grounds = (): Grounds => [
    `${source} does not list ${escapeUrl(code)}.${didYouMean(code, [...listed].sort(), escapeUrl)}`,
    path,
  ];
  return wellKnown ? no(grounds) : absentFromSmart(shape, grounds);
}

/** What the statement lacks may be in a SMART document that has never been read. */
export function absentFromSmart(shape: Shape, grounds: () => Grounds): Ruling {
  return shape.smartProblem ? unknown(withSmartProblem(shape, grounds)) : absent(shape, grounds);
}

function withSmartProblem({ smartProblem }: Shape, grounds: () => Grounds): () => Grounds {
  if (!smartProblem) return grounds;
  const cause = `The SMART configuration has never been read, since the request for it failed (${smartProblem}).`;
  return andAlso(grounds, cause, SMART_DOCUMENT);
}

/** Where a server shows that it has SMART. */
export function smartPath({ smart }: Shape): string {
  if (!smart) return "rest.security.service";
  return smart.source === "WELL_KNOWN" ? SMART_DOCUMENT : "rest.security.extension";
}
