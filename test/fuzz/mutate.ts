/** Seeded damage to a document. Nothing here knows what the document is for. */

const WORDS = [
  ...["__proto__", "constructor", "toString", "prototype", "length", "value", "extension"],
  ...["", " ", "\0", "\u001b[2J", "\ud800", "\udc00x", "\u202e", "\ufeff", "İ", "ß", "😀"],
  ...["%", "%zz", "%00", "%ED%A0%80", "*", "$", "$$", ".", "..", ":", "|", "?", "&", "=", ","],
  ...["(", "[", "\\", "/", "#", "#x", "+", "a b", "http://", "http://[", "urn:x|", "_id", "_has"],
  ...[
    "Patient",
    "Resource",
    "Patient.name",
    "Patient:*",
    "SHALL",
    "SHOULD-NOT",
    "server",
    "client",
  ],
  ...["-1", "1e999", "0.0.82", "1.0.2", "3.0.1", "5.0.0", "9999-99-99", "2026-02-30T25:00:00Z"],
];
const VALUES = [...WORDS, null, true, false, 0, -1, 0.5, 1e308, [], {}, [[]], [null], [{}]];
const SYNTAX = [
  ..."\"'{}[]<>,;:\t\r\n",
  ...["\\u0000", "\\ud800", "&#0;", "&#xD800;", "&a;", "<!--", "<![CDATA[", "<!DOCTYPE a [", "<a>"],
  ...["&a ", "*a", "<<: *a\n", "? ", "- ", "---\n", "!!binary ", "!!set ", "!!omap ", "```"],
  ...["!!timestamp ", ".nan", "~", "sep=", "ÿþ"],
];

export function createMutator(random) {
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];

  function repeat(step, start) {
    let result = start;
    for (let steps = 1 + below(1 + below(6)); steps > 0; steps--) result = step(result);
    return result;
  }

  function spliceBytes(bytes) {
    const at = below(bytes.length + 1);
    const end = at + below(pick([2, 8, 64]));
    const from = below(bytes.length);
    const put = (inserted, resume = at) =>
      Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(resume)]);
    return pick([
      () => put([below(256)], at + 1),
      () => put("", end),
      () => put("", bytes.length),
      () => put(pick(WORDS)),
      () => put(pick(SYNTAX)),
      () => put(bytes.subarray(from, from + below(200))),
      // A long run is what makes a pattern backtrack.
      () => put(pick([...SYNTAX, ...WORDS, `${bytes.subarray(at, at + 4)}`]).repeat(below(3000))),
    ])();
  }

  /** Mostly keeps the syntax whole, and so gets further than a change of bytes. */
  function swapPiece(text) {
    const pieces = text.split(pick([/([\w$-]+)/, /([\w$-]+)/, /(.*\n)/]));
    const at = 1 + 2 * below(pieces.length >> 1);
    pieces[at] = pick([pick(WORDS), pick(pieces), `${pieces[at]}${pick(WORDS)}`, ""]);
    return pieces.join("");
  }

  function reshape(root) {
    const places = placesIn(root);
    if (places.length === 0) return root;
    const [parent, key] = pick(places);
    const [donor, otherKey] = pick(places);
    const old = parent[key];
    const set = (name, value) => {
      if (Array.isArray(parent) && name !== key) parent.push(structuredClone(value));
      else Object.defineProperty(parent, name, { ...OWN, value: structuredClone(value) });
    };
    pick([
      () => set(key, pick(VALUES)),
      () => set(key, typeof old === "string" ? swapPiece(old) : [old, old]),
      () => set(key, typeof old === "string" ? old + pick(WORDS) : { value: old }),
      () => set(key, donor[otherKey]),
      () => set(otherKey, donor[otherKey]),
      () => set(pick([...WORDS, `_${key}`, key.toUpperCase()]), old),
      () => (Array.isArray(parent) ? parent.splice(Number(key), 1) : delete parent[key]),
    ])();
    return root;
  }

  return {
    pick,
    bytes: (input) => repeat(spliceBytes, Buffer.from(input)),
    text: (input) => repeat(swapPiece, input),
    tree: (input) => repeat(reshape, structuredClone(input)),
  };
}

/** Defined rather than assigned, so that `__proto__` is a key like any other. */
const OWN = { enumerable: true, writable: true, configurable: true };

function placesIn(node) {
  if (typeof node !== "object" || node === null) return [];
  return Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]);
}
