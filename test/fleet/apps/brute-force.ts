/** Random fleets and apps, and what a scan of each raw statement says of them. It uses nothing of src. */
import { resource, statement } from "../../support/statements.ts";

const TYPES = ["Patient", "Observation", "Goal", "Condition"];
const PARAMS = ["code", "date", "patient", "status"];
const REQUIRES_PATIENT = {
  url: "https://fhir.athena.io/StructureDefinition/ah-search-parameter-metadata",
  extension: [{ url: "requiredAnySearchParams", valueString: "patient" }],
};

const some = (random, items, chance) => items.filter(() => random() < chance);
const oneOf = (random, items) => items[Math.floor(random() * items.length)];

/** Servers that share a few statements. One in eight has none. */
export function randomFleet(random, size) {
  const statements = Array.from({ length: 9 }, () =>
    statement(
      some(random, TYPES, 0.9).map((type) =>
        resource(type, {
          interactions: some(random, ["read", "search-type"], 0.9),
          params: [...some(random, PARAMS, 0.8), ...some(random, ["_sort"], 0.5)],
          ...(random() < 0.2 && { extension: [REQUIRES_PATIENT] }),
        }),
      ),
    ),
  );
  return Array.from({ length: size }, (_, at) => ({
    id: `s${String(at).padStart(2, "0")}`,
    raw: random() < 0.125 ? undefined : statements[Math.floor(random() ** 2 * statements.length)],
    tags: some(random, ["east"], 0.6),
    organizations: some(random, [..."ABCDEFGHIJKLMNOPQRST"], 0.07),
  }));
}

export function randomNeeds(random) {
  return Array.from({ length: 1 + Math.floor(random() * 6) }, () => {
    const [type, form] = [oneOf(random, TYPES), random()];
    if (form < 0.2) return { type, interaction: "read", params: [] };
    if (form < 0.4) return { type, params: [oneOf(random, PARAMS)] };
    const params = [...some(random, PARAMS, 0.45), ...some(random, ["_sort"], 0.3)];
    return { type, interaction: "search-type", params };
  });
}

export function textOf({ type, interaction, params }) {
  if (interaction === "read") return `GET ${type}/{id}`;
  return `${interaction ? "GET " : ""}${type}${params.length > 0 ? `?${params.join("&")}` : ""}`;
}

/** What a need is made of, each with its text. */
export function piecesOf({ type, interaction, params }) {
  return [
    ...(interaction ? [{ text: `${type}.${interaction}`, type, code: interaction }] : []),
    ...params.map((param) => ({ text: `${type}?${param}`, type, param })),
  ];
}

const entryIn = (raw, type) => raw.rest[0].resource.find((each) => each.type === type);
export const worst = (all) => ["NO", "UNKNOWN"].find((each) => all.includes(each)) ?? "YES";

export function verdictOnPiece(raw, { type, code, param }) {
  const entry = entryIn(raw, type);
  if (!entry) return "NO";
  if (code) return entry.interaction.some((each) => each.code === code) ? "YES" : "NO";
  if (entry.searchParam?.some(({ name }) => name === param)) return "YES";
  return param === "_sort" ? "UNKNOWN" : "NO";
}

export function verdictOn(raw, need) {
  const isRefused =
    need.interaction === "search-type" &&
    entryIn(raw, need.type)?.extension &&
    !need.params.includes("patient");
  return isRefused ? "NO" : worst(piecesOf(need).map((piece) => verdictOnPiece(raw, piece)));
}

/** Whether an app works on a server, if it does without these things where the server lacks them. */
export function worksWithout(raw, needs, gone, isMet) {
  return needs.every((need) => {
    if (isMet(verdictOn(raw, need))) return true;
    const lacking = piecesOf(need).filter((piece) => !isMet(verdictOnPiece(raw, piece)));
    const interaction = lacking.find(({ code }) => code);
    if (interaction) return gone.includes(interaction.text);
    const params = need.params.filter((name) => !lacking.some(({ param }) => param === name));
    const restWorks = !need.interaction || isMet(verdictOn(raw, { ...need, params }));
    return restWorks
      ? lacking.every(({ text }) => gone.includes(text))
      : gone.includes(textOf(need));
  });
}
