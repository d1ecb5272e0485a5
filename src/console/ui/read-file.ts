/** The API takes text, and `File.text` reads only UTF-8. Throws where the file is not text. */
export async function readFile(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decode(bytes);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks binary data
  if (/[\x00-\x08]/.test(text.slice(0, 200))) {
    throw new Error("It is not text. Save a spreadsheet as CSV, or unpack an archive, first.");
  }
  return text;
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first character.
  if (second === 0 || (first === 0xff && second === 0xfe)) return as("utf-16le", bytes);
  if (first === 0 || (first === 0xfe && second === 0xff)) return as("utf-16be", bytes);
  try {
    return as("utf-8", bytes, { fatal: true });
  } catch {
    const text = as("windows-1252", bytes);
    // How Cyrillic, Greek or East Asian bytes look when read as Western ones, and how UTF-8 does.
    if (!/[¡-ÿ]{4}|[Â-Å][^ -~\t\r\nÀ-ÿ]|â€/.test(text)) return text;
    throw new Error("It is in an unknown encoding, or in two. Save it as UTF-8.");
  }
}

function as(encoding: string, bytes: Uint8Array, options?: TextDecoderOptions): string {
  return new TextDecoder(encoding, options).decode(bytes);
}
