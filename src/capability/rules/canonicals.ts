import type { Shape } from "../../statement/model.ts";
import { baseProfilesOf, canonicalsOf, sentMessagesOf } from "../declared/canonicals.ts";
import { escapeUrl } from "../escape.ts";
import type { CanonicalPart, GuidePart } from "../expression.ts";
import { detectGuides } from "../guides.ts";
import type { Knowledge } from "../knowledge.ts";
import { didYouMean } from "../near.ts";
import {
  absent,
  type Grounds,
  matchVersion,
  type Ruling,
  some,
  spellAll,
  unknown,
  yes,
} from "./ruling.ts";
import { absentFromSmart, smartPath } from "./server.ts";
import { pathsToUrls } from "./url-paths.ts";

export function ruleOnGuide(shape: Shape, part: GuidePart, knowledge: Knowledge): Ruling {
  const use = detectGuides(shape, knowledge).find(({ id }) => id === part.id);
  if (!use) {
    return (part.id === "smart" ? absentFromSmart : absent)(shape, () => [
      `No URL in the statement belongs to the guide ${escapeUrl(part.id)}.`,
      ...["implementationGuide", "instantiates", "rest.resource.supportedProfile"],
    ]);
  }
  const paths = (): string[] => {
    const found = pathsToUrls(shape, use.evidence);
    return found.length > 0 ? found : [smartPath(shape)];
  };
  if (part.version === undefined) {
    const [first = "", ...others] = use.evidence;
    return yes(() => {
      const shown = first
        .split(/([ |])/)
        .map((piece, at) => (at % 2 ? piece : escapeUrl(piece)))
        .join("");
      const more = others.length > 0 ? ` and ${others.length} more` : "";
      return [`${use.name} is recognised from ${shown}${more}.`, ...paths()];
    });
  }
  return ruleOnVersion(
    shape,
    () => [`${use.name} is declared`, ...paths()],
    part.version,
    use.versions.length > 0 ? use.versions : [undefined],
  );
}

const LISTS = {
  PROFILE: ["rest.resource.profile", "rest.resource.supportedProfile"],
  MESSAGE: ["messaging.supportedMessage"],
  DOCUMENT: ["document"],
} as const;

export function ruleOnCanonical(shape: Shape, part: CanonicalPart, knowledge: Knowledge): Ruling {
  const ofMessage = part.kind === "MESSAGE" && `${part.sent ? "sent" : "received"} message`;
  const subject = (): string =>
    `The ${ofMessage || part.kind.toLowerCase()} ${escapeUrl(part.url)}`;
  const ruleOn = (found: readonly CanonicalPart[], fact: () => Grounds): Ruling =>
    part.version === undefined
      ? yes(() => ending(fact(), "."))
      : ruleOnVersion(
          shape,
          fact,
          part.version,
          found.map(({ version }) => version),
        );

  const all = part.sent ? sentMessagesOf(shape) : canonicalsOf(shape, part.kind);
  const listed = all.get(part.url);
  const direct =
    listed && ruleOn(listed, () => [`${subject()} is listed`, ...pathsToUrls(shape, [part.url])]);
  if (direct?.verdict === "YES") return direct;
  const bases =
    part.kind === "PROFILE" ? baseProfilesOf(shape, knowledge).get(part.url) : undefined;
  const derived =
    bases &&
    ruleOn(bases, () => {
      const urls = bases.map(({ via }) => via);
      return [
        `${subject()} is a base of the listed ${spellAll(urls)}`,
        ...pathsToUrls(shape, urls),
      ];
    });
  if (derived?.verdict === "YES") return derived;
  return (
    direct ??
    derived ??
    absent(shape, () => [
      `${subject()} is not listed.${didYouMean(part.url, all.keys(), escapeUrl)}`,
      ...LISTS[part.kind],
    ])
  );
}

/** `fact` is the start of a sentence. */
function ruleOnVersion(
  shape: Shape,
  fact: () => Grounds,
  asked: string,
  listed: readonly (string | undefined)[],
): Ruling {
  const verdicts = listed.map((version) => matchVersion(asked, version));
  const versions = (): string =>
    some(listed.map((each) => (each ? `version ${escapeUrl(each)}` : "no version")));
  if (verdicts.includes("YES")) return yes(() => ending(fact(), `, with ${versions()}.`));
  if (verdicts.includes("UNKNOWN")) {
    return unknown(() =>
      ending(fact(), `, with ${versions()}, which may or may not be ${escapeUrl(asked)}.`),
    );
  }
  return absent(shape, () =>
    ending(fact(), `, but with ${versions()} and not ${escapeUrl(asked)}.`),
  );
}

function ending([start, ...evidence]: Grounds, end: string): Grounds {
  return [start + end, ...evidence];
}
