import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { Refusal } from "../access/refusal.ts";
import { type Route, readOnly, sendRefusal } from "./router.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

const NOT_BUILT = new Refusal(
  "NOT_FOUND",
  'The console is not built. Run "npm run build". The API is at /graphql.',
);

/**
 * A route for each built file, so that no request's path reaches the file system. They need no
 * token: they hold nothing of the fleet.
 */
export function consoleRoutes(folder: string): Route[] {
  if (!existsSync(join(folder, "assets"))) {
    return [{ path: "/", handle: (_request, response) => sendRefusal(response, NOT_BUILT) }];
  }
  const send = (response: ServerResponse, file: string, caching = "no-cache") =>
    sendFile(response, join(folder, file), caching);
  return [
    {
      path: "/",
      handle: (request, response) => addSlash(request, response) ?? send(response, "index.html"),
    } satisfies Route,
    {
      path: "/icon.svg",
      handle: (_request, response) => send(response, "icon.svg"),
    } satisfies Route,
    // The name of each has a hash of its content.
    ...readdirSync(join(folder, "assets")).map(
      (name): Route => ({
        path: `/assets/${name}`,
        handle: (_request, response) =>
          send(response, `assets/${name}`, "public, max-age=31536000, immutable"),
      }),
    ),
  ].map(readOnly);
}

async function sendFile(response: ServerResponse, path: string, caching: string): Promise<void> {
  const content = await readFile(path);
  response
    .writeHead(200, {
      "content-type": TYPES[extname(path)] ?? "application/octet-stream",
      "content-length": content.length,
      "cache-control": caching,
      "content-security-policy": POLICY,
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
    })
    .end(content);
}

/** Express gives us its mount path with no last slash as "/", where relative URLs would miss. */
function addSlash(
  { originalUrl = "/" }: IncomingMessage & { originalUrl?: string },
  response: ServerResponse,
): ServerResponse | undefined {
  const last = originalUrl.split("?")[0]?.split("/").at(-1);
  return last ? response.writeHead(302, { location: `./${last}/` }).end() : undefined;
}
