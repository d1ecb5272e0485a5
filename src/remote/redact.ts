import { unescape as decodeLeniently } from "node:querystring";

/** A run this long of a secret is hidden, so that one which is echoed in part goes too. */
const RUN = 8;
/** A secret shorter than this is hidden only as a whole word, or no text would be left. */
const SHORTEST_INSIDE_A_WORD = 4;
const MASK = "[hidden]";
/** What a cut may have left of a secret that is too little to recognise. */
const BEFORE_A_CUT = new RegExp(`[^"\\]]{1,${RUN - 1}}…`, "gu");
/** These say how to answer, and capgraph adds them itself. */
const OWN_PARAMETER = /^(_format=|mode=terminology$)/;

/** A query may hold a key, under any name. */
export function secretsInQuery({ search }: URL): string[] {
  return search
    .slice(1)
    .split("&")
    .filter((parameter) => parameter && !OWN_PARAMETER.test(parameter))
    .map(withoutName)
    .flatMap((value) => [
      value,
      decodeLeniently(value),
      decodeLeniently(value.replaceAll("+", " ")),
    ]);
}

/** For the value of a header that a credential sent. */
export function secretsInHeader(value: string): string[] {
  const [, scheme, token = value] = /^(Bearer|Basic|Token|Api-?Key) +(.+)/i.exec(value) ?? [];
  if (scheme?.toLowerCase() !== "basic") return [token, ...shortPartsOf(token)];
  // Some services take their key as the user's name.
  const [user = "", ...password] = Buffer.from(token, "base64").toString().split(":");
  return [token, user, password.join(":")];
}

/** Someone else's text without the secrets: plain, URL-encoded, escaped, or in another case. */
export function redact(text: string, secrets: readonly string[]): string {
  const runs = new Set(secrets.flatMap(formsOf).flatMap(runsOf));
  const hidden = new Uint8Array(text.length);
  for (const length of new Set([...runs].map((run) => run.length))) {
    for (let start = 0, end = length; end <= text.length; start++, end++) {
      if (!runs.has(text.slice(start, end).toLowerCase())) continue;
      const isInWord = /[a-z\d]/i.test(text.charAt(start - 1) + text.charAt(end));
      if (length >= SHORTEST_INSIDE_A_WORD || !isInWord) hidden.fill(1, start, end);
    }
  }
  let shown = "";
  for (let at = 0; at < text.length; at++) {
    if (!hidden[at]) shown += text[at];
    else if (!hidden[at - 1]) shown += MASK;
  }
  return shown;
}

/** As `redact`, for a message whose quotes were cut short before: a cut may fall within a secret. */
export function redactMessage(message: string, secrets: readonly string[]): string {
  if (secrets.length === 0) return message;
  return redact(message, secrets).replace(BEFORE_A_CUT, "…");
}

/** A header may list values, as a cookie does. A run of the whole already covers a long one. */
function shortPartsOf(header: string): string[] {
  return header
    .split(/[\s;,:&]+/)
    .map((part) => withoutName(part).replaceAll('"', ""))
    .filter((part) => part.length < RUN);
}

/** The value in `name=value`. The padding of base64 makes no name. */
function withoutName(pair: string): string {
  return /^[^=]*=(.*[^=].*)/.exec(pair)?.[1] ?? pair;
}

function formsOf(secret: string): string[] {
  const formEncoded = new URLSearchParams({ "": secret }).toString().slice(1);
  const encoded = encodeURIComponent(Buffer.from(secret).toString());
  return [
    secret,
    secret.replace(/[\p{C}\s]+/gu, " ").trim(),
    JSON.stringify(secret).slice(1, -1),
    formEncoded,
    encoded,
    encodeURIComponent(encoded),
  ];
}

function runsOf(form: string): string[] {
  const count = form.trim() ? Math.max(1, form.length - RUN + 1) : 0;
  return Array.from({ length: count }, (_, at) => form.slice(at, at + RUN).toLowerCase());
}
