import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parsePackageReference } from "../../remote/packages/reference.ts";
import { decode } from "../../statement/decode.ts";
import { readDocument } from "../../statement/document.ts";
import { DocumentError } from "../../statement/errors.ts";
import { isPostgresUrl } from "../../store/database.ts";

const URL_SCHEME = /^\s*[a-z][a-z0-9+]*:\/\//i;
const WANTED = "Give YAML or JSON with keys and values, such as port: 4000.";

/** The file's options, not yet checked, with its paths made absolute. */
export function readConfigFile(file: string): Record<string, unknown> {
  const tree = readTree(file);
  if (typeof tree !== "object" || tree === null || Array.isArray(tree))
    throw new Error(`${file}: It holds no options. ${WANTED}`);
  // YAML reads a key whose items are all commented out as null.
  const given = Object.entries(tree).filter(([key, value]) => key !== "$schema" && value !== null);
  const options = Object.fromEntries(given);

  const beside = (path: string): string =>
    URL_SCHEME.test(path) || !path.trim() ? path : resolve(dirname(file), path.trim());
  const { database, servers, definitions, apps } = options;
  if (typeof database === "string" && database !== ":memory:" && !isPostgresUrl(database))
    options.database = beside(database);
  if (Array.isArray(servers)) {
    options.servers = servers.map((entry: unknown) =>
      typeof entry === "string"
        ? entry.trim().replace(/^([\w.-]+=)?(.*)$/s, (_, id = "", source) => id + beside(source))
        : entry,
    );
  }
  if (Array.isArray(definitions)) {
    const isPackage = (entry: string) => parsePackageReference(entry) && !existsSync(beside(entry));
    options.definitions = definitions.map((entry: unknown) =>
      typeof entry === "string" && !isPackage(entry) ? beside(entry) : entry,
    );
  }
  if (Array.isArray(apps))
    options.apps = apps.map((app) =>
      typeof app?.file === "string" ? { ...app, file: beside(app.file) } : app,
    );
  return options;
}

function readTree(file: string): unknown {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(
      `The configuration file ${file} cannot be read (${code}). Check --config or CAPGRAPH_CONFIG.`,
    );
  }
  try {
    const { text, isGuess } = decode(bytes);
    // A wrong guess would change a path or a password.
    if (isGuess) throw new DocumentError("Its encoding cannot be told. Save it as UTF-8.");
    const isAllComments = text.includes("#") && !/^\s*[^#\s]/m.test(text);
    return isAllComments ? {} : readDocument(text);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw new Error(`${file}: ${withoutQuotations(error)}`);
  }
}

/** A parser's message may quote the file, and so a secret. Only those known not to are kept. */
function withoutQuotations({ message, line, column }: DocumentError): string {
  const quotesNoValue = /^Malformed JSON|: (Tabs are not|the key "\w+" is repeated)/;
  if (quotesNoValue.test(message)) return message;
  if (line !== undefined)
    return `It is malformed at line ${line}, column ${column}. Check the indentation there, and put a value with special characters in quotes.`;
  if (message.startsWith("The YAML cannot be expanded"))
    return "A YAML alias cannot be expanded. Put a value that starts with * in quotes.";
  return message.includes('"') ? `It holds no options. ${WANTED}` : message;
}
