import { unescape as decodeLeniently } from "node:querystring";
import { hostnameOf, portOf } from "../domain/base-url.ts";
import { FetchError } from "./errors.ts";

export interface ProxyServer {
  url: URL;
  headers: Record<string, string>;
}

/** Says which proxy a URL goes through, by HTTPS_PROXY, HTTP_PROXY and NO_PROXY. */
export function createProxyChooser(env: NodeJS.ProcessEnv): (url: URL) => ProxyServer | undefined {
  const setting = (name: string) => (env[name.toLowerCase()] || env[name])?.trim() || undefined;
  const exemptions = (setting("NO_PROXY") ?? "")
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const forHttp = setting("HTTP_PROXY");
  const forHttps = setting("HTTPS_PROXY") ?? forHttp;

  return (url) => {
    const proxy = url.protocol === "https:" ? forHttps : forHttp;
    if (!proxy || exemptions.some((entry) => exempts(entry, url))) return undefined;
    return parseProxy(proxy);
  };
}

function exempts(entry: string, url: URL): boolean {
  const domain = entry.replace(/^\*?\./, "");
  const names = [hostnameOf(url), url.hostname, `${url.hostname}:${portOf(url)}`];
  return entry === "*" || names.some((name) => name === domain || name.endsWith(`.${domain}`));
}

function parseProxy(text: string): ProxyServer {
  const withScheme = text.includes("://") ? text : `http://${text}`;
  if (!/^https?:/i.test(withScheme) || !URL.canParse(withScheme)) {
    throw new FetchError(
      "CONNECTION",
      "HTTPS_PROXY or HTTP_PROXY is not the URL of an HTTP proxy. Write it as in http://proxy.example.org:3128.",
    );
  }
  const { origin, username, password } = new URL(withScheme);
  const login = Buffer.from(decodeLeniently(`${username}:${password}`)).toString("base64");
  return {
    url: new URL(origin),
    headers: username ? { "proxy-authorization": `Basic ${login}` } : {},
  };
}
