/** Text that is no usable URL. The message never repeats the text, which may hold a secret. */
export class UrlError extends Error {
  override name = "UrlError";
}

/** The one spelling of a server's base URL. The path keeps its case, and the query is kept. */
export function normalizeBaseUrl(text: string): string {
  const url = parseHttpUrl(text);
  const segments = url.pathname.split("/");
  while (segments.at(-1) === "" || segments.at(-1) === "metadata") segments.pop();
  // A summary leaves out the very capabilities that we ask for.
  const query = parameters(url.search).filter((parameter) => nameOf(parameter) !== "_summary");
  return url.origin + segments.join("/") + queryString(query);
}

/** `path` below the base. Its parameters join the base's, and replace those of the same name. */
export function urlUnder(baseUrl: string, path: string): string {
  const url = new URL(baseUrl);
  const [, pathname = "", search = ""] = /^[/\\]*([^?#]*)(\?[^#]*)?/.exec(path) ?? [];
  url.pathname = `${url.pathname.replace(/\/$/, "")}/${pathname}`;
  if (search) {
    const added = parameters(search);
    const names = added.map(nameOf);
    const kept = parameters(url.search).filter((parameter) => !names.includes(nameOf(parameter)));
    url.search = queryString([...kept, ...added]);
  }
  return url.href;
}

export function parseHttpUrl(text: string): URL {
  const trimmed = text.trim();
  if (!/^https?:\/\//i.test(trimmed)) {
    throw new UrlError(
      "The URL must start with https:// or http://, as in https://fhir.example.org/r4.",
    );
  }
  let url: URL;
  try {
    url = new URL(trimmed);
  } catch {
    throw new UrlError(
      "The URL's host or port is not valid. Write it as in https://fhir.example.org:8443/r4.",
    );
  }
  if (url.username || url.password) {
    throw new UrlError(
      "The URL holds a user name or password. Remove it, and configure a credential instead.",
    );
  }
  return url;
}

/** With its port, if that is not the usual one. A base URL is normalised, so it needs no parsing. */
export function hostOfBaseUrl(baseUrl: string): string {
  return /\/\/([^/?]*)/.exec(baseUrl)?.[1] ?? "";
}

/** The host name, without the brackets of an IPv6 address. */
export function hostnameOf({ hostname }: URL): string {
  return hostname.startsWith("[") ? hostname.slice(1, -1) : hostname;
}

export function portOf(url: URL): string {
  return url.port || (url.protocol === "https:" ? "443" : "80");
}

// Parameters stay as written: URLSearchParams would encode them anew, and break signed URLs.
function parameters(search: string): string[] {
  return search.slice(1).split("&").filter(Boolean);
}

function nameOf(parameter: string): string | undefined {
  return parameter.split("=", 1)[0];
}

function queryString(list: string[]): string {
  return list.length > 0 ? `?${list.join("&")}` : "";
}
