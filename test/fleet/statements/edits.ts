import fc from "fast-check";

/** Stands for the tenant's base URL, and HOST for its host, until a document is written. */
export const BASE = "https://BASE";
const VALUES = [
  ...[BASE, `${BASE}/`, `${BASE}/OperationDefinition/other`, `${BASE}2/OperationDefinition/next`],
  ...[`See ${BASE}. ${"More. ".repeat(40)}${BASE}`, `${BASE}/StructureDefinition/Own|2`],
  ...["https://HOST/OperationDefinition/a", "https://north.example/r4/OperationDefinition/a"],
  ...["https://(own-address)/StructureDefinition/x", "https://m.example/StructureDefinition/x"],
  ...[`Required, as ${BASE} says.`, "Only supported on https://HOST/a. Must be set with name."],
  ...["client", "server", "Patient", "patient", "delete", "date", "2030-01-02", "1.0.2", "true"],
  ...["Conformance", "", " ", "]", "</resource>", null, 7, [], {}, [{}], ["a", "b"]],
];
const KEYS = [
  ...["resource", "resources", "rest", "date", "id", "profile", "definition", "documentation"],
  ...["type", "name", "code", "operation", "interaction", "searchParam", "readHistory", "odd"],
];
const TEXTS = [
  ...[
    '"',
    "\\",
    "]",
    "[",
    "{",
    "},{",
    ",",
    " ",
    "x",
    "1",
    "é",
    "\\/",
    "\\u0041",
    "&#65;",
    "<!--",
    "-->",
  ],
  ...['"resource":[],', '"date":"2031",', '<date value="2031"/>', "<resource>", "</resource>"],
  ...["</rest><rest>", '<interaction><code value="batch"/></interaction>', "<![CDATA[", "]]>"],
];

const place = fc.nat(100_000);
/** An edit anywhere: of the tree, so that the document stays well-formed, or of its text. */
export const edit = fc.oneof(
  { weight: 3, arbitrary: fc.record({ place, set: fc.constantFrom(...VALUES) }) },
  fc.record({ place, add: fc.constantFrom(...KEYS), value: fc.constantFrom(...VALUES) }),
  fc.record({ place, repeat: fc.constantFrom(...VALUES) }),
  fc.record({ place, remove: fc.constant(true) }),
  fc.record({ place, insert: fc.constantFrom(...TEXTS), skip: fc.nat(2) }),
  fc.record({ place, escape: fc.constant(true) }),
);

/** The document with these edits, as `write` gives it, for the tenant at `base`. */
export function edited(tree, edits, write, base) {
  const copy = structuredClone(tree);
  for (const each of edits) editTree(copy, each);
  const { host, pathname } = new URL(base);
  const text = edits.reduce(editText, write(copy));
  return Buffer.from(
    text
      .replaceAll("BASE", host + pathname.replace(/\/$/, ""))
      .replaceAll(
        "ESCAPED",
        host + pathname.replace(/\/$/, "").replaceAll("/", text[0] === "<" ? "&#47;" : "\\/"),
      )
      .replaceAll("HOST", host),
  );
}

function editTree(tree, edit) {
  const slots = slotsOf(tree);
  // Every other edit is outside the resources, which would otherwise get nearly all.
  const outside = slots.filter(({ path }) => !/resource\.\d+\./.test(path));
  const among = edit.place % 2 ? slots : outside;
  const { owner, key } = among[(edit.place >> 1) % among.length];
  if ("set" in edit) owner[key] = structuredClone(edit.set);
  if ("add" in edit && !Array.isArray(owner)) owner[edit.add] = structuredClone(edit.value);
  if ("remove" in edit) Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key];
  if ("repeat" in edit) {
    const lists = among.filter((slot) => Array.isArray(slot.owner));
    const slot = lists[(edit.place >> 1) % lists.length];
    const item = structuredClone(slot?.owner[slot.key]);
    slot?.owner.push(item?.definition ? { ...item, definition: edit.repeat } : item);
  }
}

function slotsOf(owner, path = "") {
  if (typeof owner !== "object" || owner === null) return [];
  return Object.keys(owner).flatMap((key) => [
    { owner, key, path: `${path}.${key}` },
    ...slotsOf(owner[key], `${path}.${key}`),
  ]);
}

function editText(text, edit) {
  if ("escape" in edit) {
    const mentions = [...text.matchAll(/BASE/g)];
    const at = mentions[edit.place % mentions.length]?.index;
    return at === undefined ? text : `${text.slice(0, at)}ESCAPED${text.slice(at + 4)}`;
  }
  if (!("insert" in edit)) return text;
  const at = edit.place % text.length;
  return text.slice(0, at) + edit.insert + text.slice(at + edit.skip);
}
