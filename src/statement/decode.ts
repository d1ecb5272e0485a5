import { DocumentError } from "./errors.ts";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

const SAVE_AS_TEXT = "Give a JSON, XML or YAML file, saved as UTF-8.";
const SIGNATURES = [
  ["\x1f\x8b", "gzip-compressed. Decompress it first."],
  ["PK\x03\x04", "a ZIP archive or an Office file. Extract the JSON, XML or YAML from it."],
  ["%PDF-", `a PDF. ${SAVE_AS_TEXT}`],
  ["{\\rtf", `rich text (RTF). ${SAVE_AS_TEXT}`],
  ["\xff\xfe\0\0", `encoded as UTF-32. ${SAVE_AS_TEXT}`],
  ["\0\0\xfe\xff", `encoded as UTF-32. ${SAVE_AS_TEXT}`],
] as const;

interface Decoded {
  readonly text: string;
  /** The bytes were not UTF-8, and nothing in them named another encoding. */
  readonly isGuess?: boolean;
}

/** The text of a file in whichever encoding it was saved, without a byte-order mark. */
export function decodeText(input: Uint8Array | string): string {
  return decode(input).text;
}

export function decode(input: Uint8Array | string): Decoded {
  const { text, isGuess }: Decoded =
    typeof input === "string" ? { text: input } : decodeBytes(input);
  return { text: text.replace(/^\uFEFF+/, ""), isGuess };
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const signature = SIGNATURES.find(([start]) => head.startsWith(start));
  if (signature) throw new DocumentError(`The document is ${signature[1]}`);

  const utf16 = utf16Encoding(head);
  const decoded = utf16
    ? { text: new TextDecoder(utf16).decode(bytes) }
    : decodeEightBit(bytes, head);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks binary data
  if (/[\x00-\x08]/.test(decoded.text.slice(0, 200))) {
    throw new DocumentError(`The document is binary data, not text. ${SAVE_AS_TEXT}`);
  }
  return decoded;
}

/** Without a mark, UTF-16 shows in the zero half of its first characters, which are ASCII. */
function utf16Encoding(head: string): string | undefined {
  if (/^(\xff\xfe|[^\0]\0[^\0]\0)/.test(head)) return "utf-16le";
  if (/^(\xfe\xff|\0[^\0]\0[^\0])/.test(head)) return "utf-16be";
  return undefined;
}

/** Valid UTF-8 is believed over a declaration, which editors leave behind when they convert. */
function decodeEightBit(bytes: Uint8Array, head: string): Decoded {
  try {
    return { text: strictUtf8.decode(bytes) };
  } catch {
    const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
    if (declared && !/^utf/i.test(declared)) return { text: decodeLegacy(bytes, declared) };
    return { text: decodeMixed(bytes), isGuess: true };
  }
}

/** Windows-1252, except where the bytes spell UTF-8, as in a file that two editors have saved. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  // Each byte gives one character, so an offset in the text is an offset in the bytes.
  return decodeLegacy(bytes, "windows-1252").replace(/[^ -~\t\r\n]{2,}/g, (run, offset: number) => {
    const text = utf8.decode(bytes.subarray(offset, offset + run.length));
    return text.includes("\uFFFD") ? run : text;
  });
}

function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  try {
    // Unless streaming, some versions of Node read Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new DocumentError(`The XML declares an unknown encoding. ${SAVE_AS_TEXT}`);
  }
}
